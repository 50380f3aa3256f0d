FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml LICENSE NOTICE THIRD-PARTY-NOTICES.md ./
COPY examples examples
COPY src/main src/main
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package
# Unpacked, the application starts faster, and its libraries stay in one cached layer.
RUN java -Djarmode=tools -jar target/furrow.jar extract --destination app

# HiGHS needs glibc and libstdc++, so an Alpine base will not do.
FROM eclipse-temurin:17-jre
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
