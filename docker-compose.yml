# Put POSTGRES_PASSWORD and FURROW_API_KEYS in .env, then: docker compose up --build --scale worker=3

x-furrow: &furrow
  build: .
  restart: unless-stopped
  read_only: true
  tmpfs:
    - /tmp:exec,size=512m
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 45s
  depends_on:
    database:
      condition: service_healthy

x-database: &database
  SPRING_DATASOURCE_URL: jdbc:postgresql://database/furrow
  SPRING_DATASOURCE_USERNAME: furrow
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}

services:
  database:
    image: postgres:17.11-trixie
    restart: unless-stopped
    environment:
      POSTGRES_USER: furrow
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=furrow]
      interval: 2s
      retries: 30

  api:
    <<: *furrow
    # A terrain lies in /tmp while it is uploaded and unpacked, and counts as memory there.
    tmpfs:
      - /tmp:exec,size=2g
    mem_limit: 5g
    ports:
      - 127.0.0.1:8080:8080
    environment:
      <<: *database
      FURROW_ROLE: api
      FURROW_API_KEYS: ${FURROW_API_KEYS:?Set FURROW_API_KEYS in .env}

  worker:
    <<: *furrow
    mem_limit: 6g
    environment:
      <<: *database
      FURROW_ROLE: worker

volumes:
  database:
