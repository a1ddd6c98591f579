# From the repository's root: docker build -f deploy/Dockerfile -t backsight .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn --batch-mode --quiet package -Dmaven.test.skip=true

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --user-group backsight && install -d -o backsight -g backsight /var/lib/backsight
COPY --from=build /build/target/quarkus-app /opt/backsight
USER 10001
WORKDIR /var/lib/backsight
VOLUME /var/lib/backsight

# Away from loopback it starts only with API tokens or OIDC: see docs/access.md.
ENV BACKSIGHT_HOST=0.0.0.0 \
    BACKSIGHT_DATA=/var/lib/backsight
EXPOSE 8080

# Half of the memory is left for RocksDB, which lives outside the heap.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-XX:+ExitOnOutOfMemoryError", \
    "-XX:FreqInlineSize=80", "-XX:MaxInlineLevel=6", "-XX:InlineSmallCode=800", "-XX:Tier3DelayOn=0", "-XX:Tier3DelayOff=0", \
    "-jar", "/opt/backsight/quarkus-run.jar"]
CMD ["serve"]
