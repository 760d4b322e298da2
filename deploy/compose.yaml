# A whole cluster on one machine. From the repository's root:
#   export LINEWEAVE_PASSWORD=$(openssl rand -hex 16) LINEWEAVE_TOKEN=$(openssl rand -hex 16)
#   docker compose -f deploy/compose.yaml up --build
name: lineweave

x-service: &service
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 40s
  depends_on: [rabbitmq]
  environment: &environment
    LINEWEAVE_BROKER: amqp://lineweave:${LINEWEAVE_PASSWORD:?Set LINEWEAVE_PASSWORD}@rabbitmq:5672/

services:
  gateway:
    <<: *service
    image: lineweave/gateway:0.1.0
    build: { context: .., dockerfile: deploy/Dockerfile, args: { SERVICE: Gateway } }
    depends_on: [rabbitmq, postgres]
    ports: ["127.0.0.1:5050:5050", "127.0.0.1:5080:5080"]
    environment:
      <<: *environment
      LINEWEAVE_ADDRESS: 0.0.0.0
      LINEWEAVE_API_KEYS: planner:${LINEWEAVE_TOKEN:?Set LINEWEAVE_TOKEN}
      LINEWEAVE_DATABASE: Host=postgres;Username=lineweave;Password=${LINEWEAVE_PASSWORD}

  routing-worker:
    <<: *service
    image: lineweave/routing-worker:0.1.0
    build: { context: .., dockerfile: deploy/Dockerfile, args: { SERVICE: RoutingWorker } }

  decomposition-worker:
    <<: *service
    image: lineweave/decomposition-worker:0.1.0
    build: { context: .., dockerfile: deploy/Dockerfile, args: { SERVICE: DecompositionWorker } }

  rabbitmq:
    image: rabbitmq:4.3
    # Its data is filed under its host name.
    hostname: rabbitmq
    restart: unless-stopped
    volumes: [rabbitmq:/var/lib/rabbitmq]
    mem_limit: 2g
    configs:
      - { source: rabbitmq-memory, target: /etc/rabbitmq/conf.d/20-memory.conf }
    environment:
      RABBITMQ_DEFAULT_USER: lineweave
      RABBITMQ_DEFAULT_PASS: ${LINEWEAVE_PASSWORD}

  postgres:
    image: postgres:17
    restart: unless-stopped
    volumes: [postgres:/var/lib/postgresql/data]
    environment:
      POSTGRES_USER: lineweave
      POSTGRES_PASSWORD: ${LINEWEAVE_PASSWORD}

configs:
  # About 60% of mem_limit, so that RabbitMQ holds back publishers before it is killed.
  rabbitmq-memory:
    content: |
      vm_memory_high_watermark.absolute = 1200MiB

volumes:
  rabbitmq:
  postgres:
