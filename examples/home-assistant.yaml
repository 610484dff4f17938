# Two automations for a display that runs as: vfd serve --name desk --mqtt ...
# Add them to automations.yaml, and put in your own sensors. They have not been tried in Home Assistant.

- alias: VFD shows the doorbell
  triggers:
    - trigger: state
      entity_id: binary_sensor.doorbell
      to: "on"
  actions:
    - action: notify.send_message
      target:
        entity_id: notify.vfd_desk_notice
      data:
        message: Someone is at the door

- alias: VFD shows the temperatures
  triggers:
    - trigger: state
      entity_id:
        - sensor.inside_temperature
        - sensor.outside_temperature
  actions:
    - action: mqtt.publish
      data:
        topic: vfd/desk/page/temperatures
        retain: true
        payload: |-
          In  {{ states('sensor.inside_temperature', rounded=True, with_unit=True) }}
          Out {{ states('sensor.outside_temperature', rounded=True, with_unit=True) }}
