FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install --yes --no-install-recommends tesseract-ocr tesseract-ocr-ces \
    && rm -rf /var/lib/apt/lists/*

RUN --mount=target=/source \
    pip install --no-cache-dir -c /source/constraints.txt /source

RUN useradd --system --home-dir /data plynobot && install -d -o plynobot -m 700 /data
USER plynobot
WORKDIR /data
ENV PLYNOBOT_DB=/data/plynobot.db

ENTRYPOINT ["plynobot"]
CMD ["run"]
