# promtool test rules rules.test.yaml. In each case all is well at 9 minutes, and wrong at 22.
rule_files: [rules.yaml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="fairlead",instance="a"}', values: 1x9 0x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadDown }
      - eval_time: 22m
        alertname: FairleadDown
        exp_alerts:
          - exp_labels: { severity: warning, job: fairlead, instance: a }
            exp_annotations: { summary: 'a does not answer.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_leader{role="fleet"}', values: 1x30 }
      - { series: 'fairlead_leader{role="alerts"}', values: 1x30 }
      - { series: 'fairlead_leader{role="planner",instance="a"}', values: 1x9 stale }
      - { series: 'fairlead_leader{role="planner",instance="b"}', values: 0x30 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadNoLeader }
      - eval_time: 22m
        alertname: FairleadNoLeader
        exp_alerts:
          - exp_labels: { severity: critical, role: planner }
            exp_annotations: { summary: 'No instance of the planner service leads.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_nats_connected{instance="a"}', values: 1x9 0x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadBrokerAway }
      - eval_time: 22m
        alertname: FairleadBrokerAway
        exp_alerts:
          - exp_labels: { severity: critical, instance: a }
            exp_annotations: { summary: 'a has lost its connection to NATS.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_state_missing', values: 0x9 1x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadStateDeleted }
      - eval_time: 22m
        alertname: FairleadStateDeleted
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: 'The stream of state has been deleted. Restore a backup.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_streams_replaced_total', values: 0x9 1x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadStreamDeleted }
      - eval_time: 22m
        alertname: FairleadStreamDeleted
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: 'A stream was deleted and made again. Send recent notices again.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_stream_bytes{stream="FAIRLEAD_EVENTS"}', values: 80x9 90x20 }
      - { series: 'fairlead_stream_limit_bytes{stream="FAIRLEAD_EVENTS"}', values: 100x30 }
      - { series: 'fairlead_stream_bytes{stream="FAIRLEAD_POSITIONS"}', values: 100x30 }
      - { series: 'fairlead_stream_limit_bytes{stream="FAIRLEAD_POSITIONS"}', values: 100x30 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadStoreNearlyFull }
      - eval_time: 22m
        alertname: FairleadStoreNearlyFull
        exp_alerts:
          - exp_labels: { severity: warning, stream: FAIRLEAD_EVENTS }
            exp_annotations: { summary: 'FAIRLEAD_EVENTS is nearly full, and will then refuse senders.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_store_stalled_seconds{role="fleet"}', values: 0x9 60+60x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadCannotStore }
      - eval_time: 22m
        alertname: FairleadCannotStore
        exp_alerts:
          - exp_labels: { severity: critical, role: fleet }
            exp_annotations: { summary: "The fleet service can't store its state. The store may be full." }

  - interval: 1m
    input_series:
      - { series: 'fairlead_fleet_lag_seconds{stream="events",instance="a"}', values: 1x9 45x20 }
      - { series: 'fairlead_leader{role="fleet",instance="a"}', values: 1x30 }
      - { series: 'fairlead_fleet_lag_seconds{stream="positions",instance="b"}', values: 99x30 }
      - { series: 'fairlead_leader{role="fleet",instance="b"}', values: 0x30 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadBacklog }
      - eval_time: 22m
        alertname: FairleadBacklog
        exp_alerts:
          - exp_labels: { severity: critical, stream: events }
            exp_annotations: { summary: 'The fleet service reads events more than 30 s late.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_event_to_plan_seconds_bucket{le="5"}', values: 0+10x9 90x20 }
      - { series: 'fairlead_event_to_plan_seconds_bucket{le="10"}', values: 0+10x30 }
      - { series: 'fairlead_event_to_plan_seconds_bucket{le="+Inf"}', values: 0+10x30 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadSlowReplans }
      - eval_time: 22m
        alertname: FairleadSlowReplans
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: 'More than one event in twenty waits over 5 s for its plan.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_planning_failures_total', values: 0x9 1+1x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadPlanningFails }
      - eval_time: 22m
        alertname: FairleadPlanningFails
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: 'Searches are failing, so some vessels only wait.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_solver_mispredictions_total', values: 0x9 1x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadSolverMispredicts }
      - eval_time: 12m
        alertname: FairleadSolverMispredicts
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "The solver's costs differ from the model's. Plans are valid and rightly priced, but may not be the best."

  - interval: 1m
    input_series:
      - { series: 'fairlead_rejections_total{stream="events"}', values: 0x9 1x20 }
      - { series: 'fairlead_rejections_total{stream="positions"}', values: 0+50x30 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadEventsRefused }
      - eval_time: 22m
        alertname: FairleadEventsRefused
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: 'A port or vessel event was refused. The reason is on fairlead.out.rejected.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_delivery_lag_seconds{receiver="duty"}', values: 0+60x30 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadDeliveriesStuck }
      - eval_time: 22m
        alertname: FairleadDeliveriesStuck
        exp_alerts:
          - exp_labels: { severity: critical, receiver: duty }
            exp_annotations: { summary: 'Alerts for duty have waited over ten minutes.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_alerts_dropped_total{receiver="duty"}', values: 0x9 3x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadAlertsDropped }
      - eval_time: 22m
        alertname: FairleadAlertsDropped
        exp_alerts:
          - exp_labels: { severity: warning, receiver: duty }
            exp_annotations: { summary: 'Some alerts will never reach duty.' }

  - interval: 1m
    input_series:
      - { series: 'fairlead_service_restarts_total{instance="a"}', values: 0x4 1x4 2+1x20 }
    alert_rule_test:
      - { eval_time: 9m, alertname: FairleadRestarting }
      - eval_time: 22m
        alertname: FairleadRestarting
        exp_alerts:
          - exp_labels: { severity: warning, instance: a }
            exp_annotations: { summary: 'A service on a keeps failing. Its log says why.' }
