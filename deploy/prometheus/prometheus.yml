global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]

scrape_configs:
  # The rules and the Grafana dashboard select this job by name.
  - job_name: backsight
    metrics_path: /q/metrics
    authorization:
      credentials_file: /tmp/backsight-token
    static_configs:
      - targets: ["backsight:8080"]
