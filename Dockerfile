# HiGHS needs glibc and libstdc++, so an Alpine base will not do.
ARG BASE=debian:bookworm-20260803-slim

FROM ${BASE} AS jre
RUN apt-get update -qq \
 && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends openjdk-17-jre-headless \
 && apt-get clean && rm -rf /var/lib/apt/lists/*
# Java 17 takes its default charset from the locale.
ENV LANG=C.UTF-8

FROM jre AS build
RUN apt-get update -qq \
 && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends openjdk-17-jdk-headless maven
WORKDIR /build
COPY pom.xml LICENSE NOTICE THIRD-PARTY-NOTICES.md ./
COPY examples examples
COPY src/main src/main
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package
# Unpacked, the application starts faster, and its libraries stay in one cached layer.
RUN java -Djarmode=tools -jar target/furrow.jar extract --destination app

FROM jre
RUN install -d -o 10001 -g 10001 /data
WORKDIR /app
COPY --from=build /build/app/lib lib
COPY --from=build /build/app/furrow.jar furrow.jar
USER 10001:10001
# HiGHS is unpacked to /tmp, which must be writable and allow execution.
# It allocates outside the heap, so the heap leaves it room.
ENV JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=60"
ENV MALLOC_ARENA_MAX=2
ENV SERVER_ADDRESS=0.0.0.0
ENV FURROW_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["java", "-Djna.tmpdir=/tmp", "-XX:+UseG1GC", "-jar", "furrow.jar"]
