-- Each drive's profiles, laid out as the other results are. Here section is the id of the drive's activity.
create table drive (
    section_key bigint not null,
    as_of bigint not null,
    peak double precision not null,
    site varchar not null,
    section varchar not null,
    message varchar not null,
    primary key (section_key, as_of)
);
create index drive_by_site on drive (site, as_of);

-- Each building's assessments, laid out as the other results are. Here section is the id of the building.
create table building (
    section_key bigint not null,
    as_of bigint not null,
    peak double precision not null,
    site varchar not null,
    section varchar not null,
    message varchar not null,
    primary key (section_key, as_of)
);
create index building_by_site on building (site, as_of);
