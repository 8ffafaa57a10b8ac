services:
  plynobot:
    build: .
    env_file: .env
    # These win over .env: the volume and the health check depend on them.
    environment:
      PLYNOBOT_DB: /data/plynobot.db
      PLYNOBOT_HEALTH_LISTEN: 127.0.0.1:8765
      PLYNOBOT_WEBHOOK_LISTEN: 0.0.0.0:8443
    # Only for a webhook: where your HTTPS proxy reaches the bot.
    # ports: ["127.0.0.1:8443:8443"]
    volumes:
      - data:/data
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import http.client as h; c = h.HTTPConnection("127.0.0.1", 8765); c.request("GET", "/health"); exit(c.getresponse().status != 200)
      interval: 30s
      timeout: 10s
      start_period: 30s
    restart: unless-stopped
    init: true
    stop_grace_period: 90s
    mem_limit: 1200m
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

volumes:
  data:
