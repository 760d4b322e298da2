# For promtool: half an hour of figures, one a minute, and the alerts that fire at its end.
rule_files: [rules.yaml]

tests:
  - name: busy and well, with a gateway that has just started
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 5x30 }
      - { series: 'lineweave_broker_connected', values: 1x28 0 0 }
      - { series: 'lineweave_worker_slots{worker="routing", pod="old"}', values: 2x30 }
      - { series: 'lineweave_worker_slots{worker="routing", pod="new"}', values: 0x30 }
      - { series: 'lineweave_subproblem_duration_seconds_count', values: 0+100x30 }
      - { series: 'lineweave_subproblem_retries_total', values: 0+1x30 }
      - { series: 'lineweave_jobs_refused_total', values: 3x30 }
      - { series: 'lineweave_job_duration_seconds_count{outcome="done"}', values: 0+5x30 }
      - { series: 'lineweave_job_duration_seconds_count{outcome="failed"}', values: 0x30 }
      - { series: 'lineweave_subproblem_wait_seconds_bucket{le="100"}', values: 0+90x30 }
      - { series: 'lineweave_subproblem_wait_seconds_bucket{le="300"}', values: 0+100x30 }
      - { series: 'lineweave_subproblem_wait_seconds_bucket{le="+Inf"}', values: 0+100x30 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: []

  - name: idle
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 0x30 }
      - { series: 'lineweave_subproblem_duration_seconds_count', values: 0x30 }
      - { series: 'lineweave_subproblem_retries_total', values: 0x30 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: []

  - name: no gateway
    interval: 1m
    input_series: []
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{alertname="LineweaveNoGateway"}', value: 1 }]

  - name: no broker
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 0x30 }
      - { series: 'lineweave_broker_connected', values: 1x25 0x4 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{alertname="LineweaveBrokerDisconnected"}', value: 1 }]

  - name: no routing worker
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 0x30 }
      - { series: 'lineweave_worker_slots{worker="routing"}', values: 2x25 0x4 }
      - { series: 'lineweave_worker_slots{worker="decomposition"}', values: 2x30 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{alertname="LineweaveNoWorkers"}', value: 1 }]

  - name: nothing is solved
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 5x30 }
      - { series: 'lineweave_subproblem_duration_seconds_count', values: 0+10x10 100x19 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{alertname="LineweaveStalled"}', value: 1 }]

  - name: the first failed job
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 0x30 }
      - { series: 'lineweave_job_duration_seconds_count{outcome="failed"}', values: 0x25 1x4 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{alertname="LineweaveJobsFailing"}', value: 1 }]

  - name: the first refused job
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 0x30 }
      - { series: 'lineweave_jobs_refused_total', values: 0x25 1x4 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{alertname="LineweaveJobsRefused"}', value: 1 }]

  - name: long waits
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 0x30 }
      - { series: 'lineweave_subproblem_wait_seconds_bucket{le="100"}', values: 0+10x30 }
      - { series: 'lineweave_subproblem_wait_seconds_bucket{le="300"}', values: 0+100x30 }
      - { series: 'lineweave_subproblem_wait_seconds_bucket{le="+Inf"}', values: 0+100x30 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{alertname="LineweaveLongQueueWait"}', value: 1 }]

  - name: many retries
    interval: 1m
    input_series:
      - { series: 'lineweave_backlog_jobs', values: 0x30 }
      - { series: 'lineweave_subproblem_duration_seconds_count', values: 0+100x30 }
      - { series: 'lineweave_subproblem_retries_total', values: 0+20x30 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{alertname="LineweaveManyRetries"}', value: 1 }]
