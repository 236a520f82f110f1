# The whole system on one machine, for a trial: tokens are signed with a local key, and the inner network is not encrypted.
# Run deploy/compose/make-secrets first. See docs/deployment.md.

x-settings: &settings
  NODE_ENV: development
  HOKEN_TIME_ZONE: ${HOKEN_TIME_ZONE:-Asia/Tokyo}
  HOKEN_SIGNING_KEY_FILE: /run/secrets/signing-key
  DATABASE_PASSWORD_FILE: /run/secrets/database-password
  KAFKA_BROKERS: kafka:9092

x-hoken: &hoken
  image: hoken
  pull_policy: never
  init: true
  read_only: true
  cap_drop: [ALL]
  # For uploads, which may be too large for memory.
  volumes: [/tmp]
  secrets: [signing-key, database-password]

x-service: &service
  <<: *hoken
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    migrate: { condition: service_completed_successfully }
    kafka: { condition: service_healthy }
  healthcheck:
    test:
      [
        CMD,
        node,
        -e,
        'fetch(`http://127.0.0.1:$${process.env.PORT}/health/ready`).then(({ ok }) => process.exit(ok ? 0 : 1))',
      ]
    interval: 10s
    timeout: 5s
    start_period: 30s

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=200, -c, shared_buffers=256MB, -c, log_error_verbosity=terse]
    shm_size: 512mb
    environment:
      POSTGRES_USER: hoken
      POSTGRES_PASSWORD_FILE: /run/secrets/database-password
    secrets: [database-password]
    volumes:
      - postgres:/var/lib/postgresql
      - ./deploy/compose/databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      # Over TCP, because the server that runs databases.sql listens only on a socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, hoken]
      interval: 5s
      start_period: 30s

  kafka:
    image: apache/kafka:3.9.1
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_NUM_PARTITIONS: 8
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, 'kafka:9092']
      interval: 15s
      timeout: 15s
      start_period: 60s

  # It also builds the image that the services use.
  migrate:
    <<: *hoken
    build: .
    entrypoint: [sh, -ec]
    command:
      - for name in pricing policy surrender reserving settlement;
        do DATABASE_URL=postgres://hoken@postgres:5432/$$name node dist/apps/cli/main.js migrate $$name; done
    environment: *settings
    depends_on:
      postgres: { condition: service_healthy }

  pricing:
    <<: *service
    command: [serve, pricing]
    environment: { <<: *settings, DATABASE_URL: 'postgres://hoken@postgres:5432/pricing' }

  policy:
    <<: *service
    command: [serve, policy]
    environment: { <<: *settings, DATABASE_URL: 'postgres://hoken@postgres:5432/policy' }

  surrender:
    <<: *service
    command: [serve, surrender]
    environment: { <<: *settings, DATABASE_URL: 'postgres://hoken@postgres:5432/surrender' }

  reserving:
    <<: *service
    command: [serve, reserving]
    environment: { <<: *settings, DATABASE_URL: 'postgres://hoken@postgres:5432/reserving' }

  settlement:
    <<: *service
    command: [serve, settlement]
    environment: { <<: *settings, DATABASE_URL: 'postgres://hoken@postgres:5432/settlement' }

  proxy:
    image: nginxinc/nginx-unprivileged:1.28-alpine
    restart: unless-stopped
    ports: ['127.0.0.1:4600:8080']
    volumes:
      - ./deploy/compose/proxy.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      pricing: { condition: service_healthy }
      policy: { condition: service_healthy }
      surrender: { condition: service_healthy }
      reserving: { condition: service_healthy }
      settlement: { condition: service_healthy }
    healthcheck:
      test: [CMD, wget, -qO-, 'http://127.0.0.1:8080/health/live']
      interval: 10s

volumes:
  postgres:
  kafka:

secrets:
  signing-key: { file: deploy/compose/secrets/signing-key }
  database-password: { file: deploy/compose/secrets/database-password }
