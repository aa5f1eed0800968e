# Faults of Fairlead itself. Alerts about the fleet go out through its own receivers.
groups:
  - name: fairlead
    rules:
      - alert: FairleadDown
        expr: up{job="fairlead"} == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} does not answer.'

      - alert: FairleadNoLeader
        expr: |
          label_replace(absent(fairlead_leader{role="fleet"} == 1), "role", "fleet", "", "")
          or label_replace(absent(fairlead_leader{role="planner"} == 1), "role", "planner", "", "")
          or label_replace(absent(fairlead_leader{role="alerts"} == 1), "role", "alerts", "", "")
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'No instance of the {{ $labels.role }} service leads.'

      - alert: FairleadBrokerAway
        expr: fairlead_nats_connected == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} has lost its connection to NATS.'

      - alert: FairleadStateDeleted
        expr: max(fairlead_state_missing) == 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'The stream of state has been deleted. Restore a backup.'

      - alert: FairleadStreamDeleted
        expr: sum(increase(fairlead_streams_replaced_total[30m])) > 0
        labels: { severity: critical }
        annotations:
          summary: 'A stream was deleted and made again. Send recent notices again.'

      - alert: FairleadStoreNearlyFull
        expr: |
          max by (stream) (
            fairlead_stream_bytes{stream=~"FAIRLEAD_(EVENTS|ACTIONS)"} / fairlead_stream_limit_bytes
          ) > 0.85
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.stream }} is nearly full, and will then refuse senders.'

      - alert: FairleadCannotStore
        expr: max by (role) (fairlead_store_stalled_seconds) > 30
        labels: { severity: critical }
        annotations:
          summary: "The {{ $labels.role }} service can't store its state. The store may be full."

      - alert: FairleadBacklog
        expr: |
          max by (stream) (
            fairlead_fleet_lag_seconds and on (instance) fairlead_leader{role="fleet"} == 1
          ) > 30
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'The fleet service reads {{ $labels.stream }} more than 30 s late.'

      - alert: FairleadSlowReplans
        expr: histogram_quantile(0.95, sum by (le) (rate(fairlead_event_to_plan_seconds_bucket[10m]))) > 5
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'More than one event in twenty waits over 5 s for its plan.'

      - alert: FairleadPlanningFails
        expr: sum(increase(fairlead_planning_failures_total[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: 'Searches are failing, so some vessels only wait.'

      - alert: FairleadSolverMispredicts
        expr: sum(increase(fairlead_solver_mispredictions_total[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: "The solver's costs differ from the model's. Plans are valid and rightly priced, but may not be the best."

      - alert: FairleadEventsRefused
        expr: sum(increase(fairlead_rejections_total{stream="events"}[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: 'A port or vessel event was refused. The reason is on fairlead.out.rejected.'

      - alert: FairleadDeliveriesStuck
        expr: max by (receiver) (fairlead_delivery_lag_seconds) > 600
        labels: { severity: critical }
        annotations:
          summary: 'Alerts for {{ $labels.receiver }} have waited over ten minutes.'

      - alert: FairleadAlertsDropped
        expr: sum by (receiver) (increase(fairlead_alerts_dropped_total[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: 'Some alerts will never reach {{ $labels.receiver }}.'

      - alert: FairleadRestarting
        expr: increase(fairlead_service_restarts_total[15m]) > 2
        labels: { severity: warning }
        annotations:
          summary: 'A service on {{ $labels.instance }} keeps failing. Its log says why.'
