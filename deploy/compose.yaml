# One machine. docs/deploy.md says what goes in .env and site/.

services:
  nats:
    image: nats:2.14-alpine
    command: [--config, /etc/nats/single.conf]
    restart: unless-stopped
    environment:
      NATS_LISTEN: '"0.0.0.0:4222"'
      NATS_STORE_DIR: '"/data"'
      NATS_FAIRLEAD_PASSWORD: ${NATS_FAIRLEAD_PASSWORD:?set it in .env}
      NATS_FEED_PASSWORD: ${NATS_FEED_PASSWORD:?set it in .env}
      NATS_SUBSCRIBER_PASSWORD: ${NATS_SUBSCRIBER_PASSWORD:?set it in .env}
    ports: ['127.0.0.1:4222:4222']
    volumes: ['./nats:/etc/nats:ro', 'store:/data']
    read_only: true
    cap_drop: [ALL]

  fairlead:
    build: { context: .., dockerfile: deploy/Dockerfile }
    image: fairlead:0.1.0
    restart: unless-stopped
    depends_on: [nats]
    environment:
      FAIRLEAD_CONFIG: /etc/fairlead/fairlead.json
      FAIRLEAD_NATS_URL: nats://nats:4222
      FAIRLEAD_NATS_USER: fairlead
      FAIRLEAD_NATS_PASSWORD: ${NATS_FAIRLEAD_PASSWORD:?set it in .env}
      FAIRLEAD_NATS_SUBSCRIBERS: subscriber
    ports: ['127.0.0.1:8080:8080']
    volumes: ['./site:/etc/fairlead:ro']
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']

volumes:
  store: {}
