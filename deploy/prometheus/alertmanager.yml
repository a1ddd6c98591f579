# Alarms about the ground go to the control room, and alerts about the service to whoever runs it.
# Neither receiver tells anyone until you give it an email_configs, webhook_configs or the like.
route:
  receiver: control-room
  group_by: [site, section]
  group_wait: 0s
  group_interval: 30s
  repeat_interval: 4h
  routes:
    - matchers: ['about="service"']
      receiver: service-desk
      group_by: [alertname]
      group_wait: 30s

receivers:
  - name: control-room
  - name: service-desk
