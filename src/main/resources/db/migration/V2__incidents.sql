-- Rows that release 0.1.0 wrote get their values from the writer, which derives them from each message.
alter table alarm add column if not exists incident varchar;
create index if not exists alarm_by_incident on alarm (incident, as_of, alarm_key);
create index if not exists alarm_by_time on alarm (as_of, alarm_key);

alter table alarm_event add column if not exists confirmed_level varchar;
