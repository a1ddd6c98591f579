-- A section's readings of one instant share a row and an entry of the index, which for 13 points is a third of the space.
-- The arrays run side by side, in the order of point_keys. statuses is null if all are accepted, and units if none has one.
create table if not exists reading_set (
    section_key bigint not null,
    as_of bigint not null,
    point_keys bigint array not null,
    sent_values double precision array not null,
    settlements_mm double precision array not null,
    received_ats bigint array not null,
    log_offsets bigint array not null,
    statuses varchar array,
    units varchar array,
    primary key (section_key, as_of)
);

-- From here on, an instance of release 0.1.0 can add no reading. ReadingUpgrade copies the rows, and the next script drops them.
alter table if exists reading rename to reading_of_first_release;
