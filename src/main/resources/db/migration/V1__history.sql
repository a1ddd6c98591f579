-- Runs on H2 and on PostgreSQL. Times are milliseconds since 1970 in UTC. A *_key is a digest of names or of a message,
-- so that two writers agree on it without asking each other.

-- One row, which writers lock to take turns.
create table writer_lock (id integer primary key);
insert into writer_lock values (1);

-- The next offset to read. A topic that is made again has a new id, and so starts afresh.
create table log_position (
    topic_id varchar not null,
    part integer not null,
    next_offset bigint not null,
    primary key (topic_id, part)
);

create table site (
    site varchar primary key,
    as_of bigint not null,
    revision varchar not null,
    message varchar not null
);

create table site_revision (
    site varchar not null,
    as_of bigint not null,
    entry_key bigint not null,
    message varchar not null,
    primary key (site, as_of, entry_key)
);

-- A point has a row for each section that it has been read in.
create table point (
    section_key bigint not null,
    point_key bigint not null,
    site varchar not null,
    section varchar not null,
    point varchar not null,
    primary key (section_key, point_key)
);
create index point_by_key on point (point_key);
create index point_by_site on point (site);

-- Narrow, with one index, in which a survey's rows lie together.
create table reading (
    section_key bigint not null,
    as_of bigint not null,
    point_key bigint not null,
    sent_value double precision not null,
    settlement_mm double precision not null,
    received_at bigint not null,
    log_offset bigint not null,
    status varchar not null,
    unit varchar,
    primary key (section_key, as_of, point_key)
);

create table replaced_reading (
    section_key bigint not null,
    as_of bigint not null,
    point_key bigint not null,
    sent_value double precision not null,
    settlement_mm double precision not null,
    received_at bigint not null,
    log_offset bigint not null,
    status varchar not null,
    unit varchar,
    primary key (point_key, as_of, received_at, log_offset)
);
create index replaced_reading_by_section on replaced_reading (section_key, as_of);

create table held_reading (
    point_key bigint not null,
    as_of bigint not null,
    site varchar not null,
    point varchar not null,
    sent_value double precision not null,
    unit varchar,
    received_at bigint not null,
    primary key (point_key, as_of)
);
create index held_reading_by_site on held_reading (site, as_of, point_key);

create table progress (
    activity_key bigint not null,
    as_of bigint not null,
    site varchar not null,
    activity varchar not null,
    chainage double precision,
    fraction double precision,
    received_at bigint not null,
    primary key (activity_key, as_of)
);
create index progress_by_site on progress (site, as_of, activity_key);

-- In these three, peak is the figure whose extremes thinning keeps.
create table fit (
    section_key bigint not null,
    as_of bigint not null,
    peak double precision not null,
    site varchar not null,
    section varchar not null,
    message varchar not null,
    primary key (section_key, as_of)
);

create table forecast (
    section_key bigint not null,
    as_of bigint not null,
    peak double precision not null,
    site varchar not null,
    section varchar not null,
    message varchar not null,
    primary key (section_key, as_of)
);

create table thresholds (
    section_key bigint not null,
    as_of bigint not null,
    peak double precision not null,
    site varchar not null,
    section varchar not null,
    message varchar not null,
    primary key (section_key, as_of)
);

-- Each alarm's newest message. as_of is when it was raised, and changed_at that message's time.
create table alarm (
    alarm_key bigint primary key,
    as_of bigint not null,
    changed_at bigint not null,
    active boolean not null,
    level varchar not null,
    site varchar not null,
    section varchar,
    point varchar,
    message varchar not null
);
create index alarm_by_state on alarm (active, as_of, alarm_key);
create index alarm_by_site on alarm (site, active, as_of, alarm_key);

create table alarm_event (
    alarm_key bigint not null,
    entry_key bigint not null,
    as_of bigint not null,
    published_at bigint not null,
    step integer not null,
    site varchar not null,
    section varchar,
    message varchar not null,
    primary key (alarm_key, entry_key)
);
create index alarm_event_by_site on alarm_event (site, as_of, entry_key);

create table site_action (
    site varchar not null,
    as_of bigint not null,
    entry_key bigint not null,
    log_offset bigint not null,
    kind varchar not null,
    point varchar,
    message varchar not null,
    primary key (site, as_of, entry_key)
);
create index site_action_by_kind on site_action (site, kind);

create table rejected (
    as_of bigint not null,
    entry_key bigint not null,
    site varchar,
    message varchar not null,
    primary key (as_of, entry_key)
);
create index rejected_by_site on rejected (site, as_of, entry_key);

-- For people: every value that a reading has had, with names and timestamps.
create view all_readings as
select p.site, p.section, p.point,
       timestamp with time zone '1970-01-01 00:00:00+00' + r.as_of * interval '0.001' second as read_at,
       r.sent_value, r.unit, r.settlement_mm, r.status,
       timestamp with time zone '1970-01-01 00:00:00+00' + r.received_at * interval '0.001' second as received_at,
       r.latest
from (select reading.*, true as latest from reading
      union all
      select replaced_reading.*, false as latest from replaced_reading) r
join point p on p.section_key = r.section_key and p.point_key = r.point_key;
