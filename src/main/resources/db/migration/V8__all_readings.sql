-- Each half has its own join, so that a query for one site or point unpacks only its own sections' sets.
create or replace view all_readings as
select site, section, point,
       timestamp with time zone '1970-01-01 00:00:00+00' + as_of * interval '0.001' second as read_at,
       sent_value, unit, settlement_mm, status,
       timestamp with time zone '1970-01-01 00:00:00+00' + received_at * interval '0.001' second as received_at,
       latest
from (select p.site, p.section, p.point, r.*, true as latest
      from point p join reading r on r.section_key = p.section_key and r.point_key = p.point_key
      union all
      select p.site, p.section, p.point, r.*, false as latest
      from point p join replaced_reading r on r.section_key = p.section_key and r.point_key = p.point_key) every_value;
