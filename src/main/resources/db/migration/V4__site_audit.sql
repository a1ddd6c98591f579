-- What has been done to whole sites. Its rows outlive them.
create table if not exists site_audit (
    site varchar not null,
    as_of bigint not null,
    entry_key bigint not null,
    log_offset bigint not null,
    kind varchar not null,
    message varchar not null,
    primary key (site, as_of, entry_key)
);
create index if not exists site_audit_by_kind on site_audit (kind);
