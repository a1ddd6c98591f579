apiVersion: 1
providers:
  - name: backsight
    type: file
    options: {path: /etc/grafana/dashboards}
