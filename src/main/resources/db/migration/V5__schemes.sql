-- Each drive's profiles, laid out as the other results are. Here section is the id of the drive's activity.
create table if not exists drive (
    section_key bigint not null,
    as_of bigint not null,
    peak double precision not null,
    site varchar not null,
    section varchar not null,
    message varchar not null,
    primary key (section_key, as_of)
);
create index if not exists drive_by_site on drive (site, as_of);

-- Each building's assessments, laid out as the other results are. Here section is the id of the building.
create table if not exists building (
    section_key bigint not null,
    as_of bigint not null,
    peak double precision not null,
    site varchar not null,
    section varchar not null,
    message varchar not null,
    primary key (section_key, as_of)
);
create index if not exists building_by_site on building (site, as_of);
