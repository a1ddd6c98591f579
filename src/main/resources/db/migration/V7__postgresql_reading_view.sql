-- Runs on PostgreSQL only. The table of release 0.1.0 becomes a view with the same columns.
create view reading as
select s.section_key, s.as_of, r.point_key, r.sent_value, r.settlement_mm, r.received_at, r.log_offset,
       coalesce(r.status, 'accepted') as status, r.unit
from reading_set s,
     unnest(s.point_keys, s.sent_values, s.settlements_mm, s.received_ats, s.log_offsets, s.statuses, s.units)
         as r (point_key, sent_value, settlement_mm, received_at, log_offset, status, unit);

-- Whoever could read the table can read the view. Views of the table, all_readings and any of the user's, become views of it.
do $$
declare
    old regclass = 'reading_of_first_release';
    reader oid;
    dependent regclass;
begin
    for reader in select grantee from pg_class, aclexplode(relacl) where oid = old and privilege_type = 'SELECT' loop
        execute format('grant select on reading to %s', case reader when 0 then 'public' else reader::regrole::text end);
    end loop;
    for dependent in select distinct w.ev_class from pg_depend d join pg_rewrite w on w.oid = d.objid
                     where d.classid = 'pg_rewrite'::regclass and d.refobjid = old loop
        -- Replacing a view resets its options, security_invoker among them, unless they are given again.
        execute format('create or replace view %s %s as %s',
                       dependent,
                       (select 'with (' || array_to_string(reloptions, ', ') || ')' from pg_class where oid = dependent),
                       replace(pg_get_viewdef(dependent), 'reading_of_first_release', 'reading'));
    end loop;
end
$$;

drop table reading_of_first_release;
