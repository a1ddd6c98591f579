-- Runs on H2 only. The table of release 0.1.0 becomes a view with the same columns.
drop view if exists all_readings;
drop table if exists reading_of_first_release;

-- H2 has no lateral join, so the places in the arrays are counted off. 65,536 is its longest array.
create or replace view reading as
select s.section_key, s.as_of, s.point_keys[n.place] as point_key, s.sent_values[n.place] as sent_value,
       s.settlements_mm[n.place] as settlement_mm, s.received_ats[n.place] as received_at,
       s.log_offsets[n.place] as log_offset, coalesce(s.statuses[n.place], 'accepted') as status, s.units[n.place] as unit
from reading_set s
left join system_range(1, 65536) n (place) on n.place <= cardinality(s.point_keys);
