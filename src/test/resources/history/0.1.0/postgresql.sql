CREATE TABLE public.alarm (
    alarm_key bigint NOT NULL,
    as_of bigint NOT NULL,
    changed_at bigint NOT NULL,
    active boolean NOT NULL,
    level character varying NOT NULL,
    site character varying NOT NULL,
    section character varying,
    point character varying,
    message character varying NOT NULL
);
CREATE TABLE public.alarm_event (
    alarm_key bigint NOT NULL,
    entry_key bigint NOT NULL,
    as_of bigint NOT NULL,
    published_at bigint NOT NULL,
    step integer NOT NULL,
    site character varying NOT NULL,
    section character varying,
    message character varying NOT NULL
);
CREATE TABLE public.point (
    section_key bigint NOT NULL,
    point_key bigint NOT NULL,
    site character varying NOT NULL,
    section character varying NOT NULL,
    point character varying NOT NULL
);
CREATE TABLE public.reading (
    section_key bigint NOT NULL,
    as_of bigint NOT NULL,
    point_key bigint NOT NULL,
    sent_value double precision NOT NULL,
    settlement_mm double precision NOT NULL,
    received_at bigint NOT NULL,
    log_offset bigint NOT NULL,
    status character varying NOT NULL,
    unit character varying
);
CREATE TABLE public.replaced_reading (
    section_key bigint NOT NULL,
    as_of bigint NOT NULL,
    point_key bigint NOT NULL,
    sent_value double precision NOT NULL,
    settlement_mm double precision NOT NULL,
    received_at bigint NOT NULL,
    log_offset bigint NOT NULL,
    status character varying NOT NULL,
    unit character varying
);
CREATE VIEW public.all_readings AS
 SELECT p.site,
    p.section,
    p.point,
    ('1970-01-01 00:00:00+00'::timestamp with time zone + ((r.as_of)::double precision * '00:00:00.001'::interval second)) AS read_at,
    r.sent_value,
    r.unit,
    r.settlement_mm,
    r.status,
    ('1970-01-01 00:00:00+00'::timestamp with time zone + ((r.received_at)::double precision * '00:00:00.001'::interval second)) AS received_at,
    r.latest
   FROM (( SELECT reading.section_key,
            reading.as_of,
            reading.point_key,
            reading.sent_value,
            reading.settlement_mm,
            reading.received_at,
            reading.log_offset,
            reading.status,
            reading.unit,
            true AS latest
           FROM public.reading
        UNION ALL
         SELECT replaced_reading.section_key,
            replaced_reading.as_of,
            replaced_reading.point_key,
            replaced_reading.sent_value,
            replaced_reading.settlement_mm,
            replaced_reading.received_at,
            replaced_reading.log_offset,
            replaced_reading.status,
            replaced_reading.unit,
            false AS latest
           FROM public.replaced_reading) r
     JOIN public.point p ON (((p.section_key = r.section_key) AND (p.point_key = r.point_key))));
CREATE TABLE public.fit (
    section_key bigint NOT NULL,
    as_of bigint NOT NULL,
    peak double precision NOT NULL,
    site character varying NOT NULL,
    section character varying NOT NULL,
    message character varying NOT NULL
);
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.forecast (
    section_key bigint NOT NULL,
    as_of bigint NOT NULL,
    peak double precision NOT NULL,
    site character varying NOT NULL,
    section character varying NOT NULL,
    message character varying NOT NULL
);
CREATE TABLE public.held_reading (
    point_key bigint NOT NULL,
    as_of bigint NOT NULL,
    site character varying NOT NULL,
    point character varying NOT NULL,
    sent_value double precision NOT NULL,
    unit character varying,
    received_at bigint NOT NULL
);
CREATE TABLE public.log_position (
    topic_id character varying NOT NULL,
    part integer NOT NULL,
    next_offset bigint NOT NULL
);
CREATE TABLE public.progress (
    activity_key bigint NOT NULL,
    as_of bigint NOT NULL,
    site character varying NOT NULL,
    activity character varying NOT NULL,
    chainage double precision,
    fraction double precision,
    received_at bigint NOT NULL
);
CREATE TABLE public.rejected (
    as_of bigint NOT NULL,
    entry_key bigint NOT NULL,
    site character varying,
    message character varying NOT NULL
);
CREATE TABLE public.site (
    site character varying NOT NULL,
    as_of bigint NOT NULL,
    revision character varying NOT NULL,
    message character varying NOT NULL
);
CREATE TABLE public.site_action (
    site character varying NOT NULL,
    as_of bigint NOT NULL,
    entry_key bigint NOT NULL,
    log_offset bigint NOT NULL,
    kind character varying NOT NULL,
    point character varying,
    message character varying NOT NULL
);
CREATE TABLE public.site_revision (
    site character varying NOT NULL,
    as_of bigint NOT NULL,
    entry_key bigint NOT NULL,
    message character varying NOT NULL
);
CREATE TABLE public.thresholds (
    section_key bigint NOT NULL,
    as_of bigint NOT NULL,
    peak double precision NOT NULL,
    site character varying NOT NULL,
    section character varying NOT NULL,
    message character varying NOT NULL
);
CREATE TABLE public.writer_lock (
    id integer NOT NULL
);
INSERT INTO public.alarm VALUES (-765627950858751136, 1772326800000, 1772330400000, true, 'red', 's', 'A', 'p', '{"type":"alarm","schema":1,"site":"s","section":"A","asOf":"2026-03-01T02:00:00Z","id":"a1","sequence":2,"point":"p","rule":"limit","quantity":"settlementMm","level":"red","state":"changed","confirmed":true,"message":"p has settled","raisedAt":"2026-03-01T01:00:00Z","publishedAt":"2026-03-01T02:00:00Z"}');
INSERT INTO public.alarm_event VALUES (-765627950858751136, -6524572711440638062, 1772326800000, 1772326800000, 1, 's', 'A', '{"type":"alarm","schema":1,"site":"s","section":"A","asOf":"2026-03-01T01:00:00Z","id":"a1","sequence":1,"point":"p","rule":"limit","quantity":"settlementMm","level":"yellow","state":"raised","confirmed":true,"message":"p has settled","raisedAt":"2026-03-01T01:00:00Z","publishedAt":"2026-03-01T01:00:00Z"}');
INSERT INTO public.alarm_event VALUES (-765627950858751136, 4626709709601433368, 1772330400000, 1772330400000, 2, 's', 'A', '{"type":"alarm","schema":1,"site":"s","section":"A","asOf":"2026-03-01T02:00:00Z","id":"a1","sequence":2,"point":"p","rule":"limit","quantity":"settlementMm","level":"red","state":"changed","confirmed":true,"message":"p has settled","raisedAt":"2026-03-01T01:00:00Z","publishedAt":"2026-03-01T02:00:00Z"}');
INSERT INTO public.fit VALUES (3603744734779585146, 1772326800000, 0.31, 's', 'A', '{"type":"fit","schema":1,"site":"s","section":"A","asOf":"2026-03-01T01:00:00Z","rmseMm":0.31,"siteRevision":"revision0","version":"0.1.0"}');
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'history', 'SQL', 'V1__history.sql', 280149895, 'backsight', '2026-12-21 15:19:00.969825', 43, true);
INSERT INTO public.forecast VALUES (3603744734779585146, 1772326800000, 20, 's', 'A', '{"type":"forecast","schema":1,"site":"s","section":"A","asOf":"2026-03-01T01:00:00Z","current":{"maxSettlementMm":{"value":1}},"final":{"maxSettlementMm":{"value":20.0}}}');
INSERT INTO public.held_reading VALUES (-8147216963135200639, 1772326800000, 's', 'stray', 9, NULL, 1775923200000);
INSERT INTO public.log_position VALUES ('topic', 0, 13);
INSERT INTO public.point VALUES (3603744734779585146, -5436801677269600669, 's', 'A', 'p');
INSERT INTO public.point VALUES (3603744734779585146, 6960304920748123208, 's', 'A', '测点');
INSERT INTO public.progress VALUES (-7371778865820879842, 1772326800000, 's', 'left', 15601.2, NULL, 1772326800000);
INSERT INTO public.reading VALUES (3603744734779585146, 1772326800000, 6960304920748123208, 2.5, 2.5, 1775923200000, 2, 'accepted', NULL);
INSERT INTO public.reading VALUES (3603744734779585146, 1772326800000, -5436801677269600669, 1.25, 1.25, 1775923200000, 3, 'corrected', NULL);
INSERT INTO public.rejected VALUES (1772330400000, 2538667463675516277, 's', '{"type":"rejected","schema":1,"site":"s","section":null,"asOf":"2026-03-01T02:00:00Z","code":"broken-json","reason":"not JSON","origin":{"source":"readings","partition":0,"offset":7,"index":null},"original":"{","originalBase64":"ew=="}');
INSERT INTO public.replaced_reading VALUES (3603744734779585146, 1772326800000, -5436801677269600669, 1.5, 1.5, 1775923200000, 1, 'accepted', NULL);
INSERT INTO public.site VALUES ('s', 1772323200000, 'revision0', '{"type":"site","schema":1,"site":"s","section":null,"asOf":"2026-03-01T00:00:00Z","revision":"revision0","definition":{"id":"s","timeZone":"UTC","positive":"down","sections":[{"id":"A","points":[{"id":"p"},{"id":"测点"}]}]},"by":"engineer"}');
INSERT INTO public.site_action VALUES ('s', 1772330400000, -7452515049991887533, 11, 'out-of-service', 'p', '{"type":"action","schema":1,"site":"s","section":"A","asOf":"2026-03-01T02:00:00Z","action":{"action":"out-of-service","point":"p","by":"night shift"}}');
INSERT INTO public.site_revision VALUES ('s', 1772323200000, 4784978834004409738, '{"type":"site","schema":1,"site":"s","section":null,"asOf":"2026-03-01T00:00:00Z","revision":"revision0","definition":{"id":"s","timeZone":"UTC","positive":"down","sections":[{"id":"A","points":[{"id":"p"},{"id":"测点"}]}]},"by":"engineer"}');
INSERT INTO public.thresholds VALUES (3603744734779585146, 1772326800000, 0, 's', 'A', '{"type":"thresholds","schema":1,"site":"s","section":"A","asOf":"2026-03-01T01:00:00Z"}');
INSERT INTO public.writer_lock VALUES (1);
ALTER TABLE ONLY public.alarm_event
    ADD CONSTRAINT alarm_event_pkey PRIMARY KEY (alarm_key, entry_key);
ALTER TABLE ONLY public.alarm
    ADD CONSTRAINT alarm_pkey PRIMARY KEY (alarm_key);
ALTER TABLE ONLY public.fit
    ADD CONSTRAINT fit_pkey PRIMARY KEY (section_key, as_of);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.forecast
    ADD CONSTRAINT forecast_pkey PRIMARY KEY (section_key, as_of);
ALTER TABLE ONLY public.held_reading
    ADD CONSTRAINT held_reading_pkey PRIMARY KEY (point_key, as_of);
ALTER TABLE ONLY public.log_position
    ADD CONSTRAINT log_position_pkey PRIMARY KEY (topic_id, part);
ALTER TABLE ONLY public.point
    ADD CONSTRAINT point_pkey PRIMARY KEY (section_key, point_key);
ALTER TABLE ONLY public.progress
    ADD CONSTRAINT progress_pkey PRIMARY KEY (activity_key, as_of);
ALTER TABLE ONLY public.reading
    ADD CONSTRAINT reading_pkey PRIMARY KEY (section_key, as_of, point_key);
ALTER TABLE ONLY public.rejected
    ADD CONSTRAINT rejected_pkey PRIMARY KEY (as_of, entry_key);
ALTER TABLE ONLY public.replaced_reading
    ADD CONSTRAINT replaced_reading_pkey PRIMARY KEY (point_key, as_of, received_at, log_offset);
ALTER TABLE ONLY public.site_action
    ADD CONSTRAINT site_action_pkey PRIMARY KEY (site, as_of, entry_key);
ALTER TABLE ONLY public.site
    ADD CONSTRAINT site_pkey PRIMARY KEY (site);
ALTER TABLE ONLY public.site_revision
    ADD CONSTRAINT site_revision_pkey PRIMARY KEY (site, as_of, entry_key);
ALTER TABLE ONLY public.thresholds
    ADD CONSTRAINT thresholds_pkey PRIMARY KEY (section_key, as_of);
ALTER TABLE ONLY public.writer_lock
    ADD CONSTRAINT writer_lock_pkey PRIMARY KEY (id);
CREATE INDEX alarm_by_site ON public.alarm USING btree (site, active, as_of, alarm_key);
CREATE INDEX alarm_by_state ON public.alarm USING btree (active, as_of, alarm_key);
CREATE INDEX alarm_event_by_site ON public.alarm_event USING btree (site, as_of, entry_key);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE INDEX held_reading_by_site ON public.held_reading USING btree (site, as_of, point_key);
CREATE INDEX point_by_key ON public.point USING btree (point_key);
CREATE INDEX point_by_site ON public.point USING btree (site);
CREATE INDEX progress_by_site ON public.progress USING btree (site, as_of, activity_key);
CREATE INDEX rejected_by_site ON public.rejected USING btree (site, as_of, entry_key);
CREATE INDEX replaced_reading_by_section ON public.replaced_reading USING btree (section_key, as_of);
CREATE INDEX site_action_by_kind ON public.site_action USING btree (site, kind);
REVOKE USAGE ON SCHEMA public FROM PUBLIC;
GRANT ALL ON SCHEMA public TO PUBLIC;
