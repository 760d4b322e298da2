apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: lineweave
spec:
  groups:
    - name: lineweave
      rules:
        - alert: LineweaveNoGateway
          expr: absent(lineweave_backlog_jobs)
          for: 2m
          labels: { severity: critical }
          annotations:
            summary: No gateway is running, or Prometheus reaches none.

        - alert: LineweaveBrokerDisconnected
          expr: lineweave_broker_connected == 0
          for: 2m
          labels: { severity: critical }
          annotations:
            summary: "{{ $labels.instance }} is not connected to RabbitMQ."

        - alert: LineweaveNoWorkers
          expr: max by (namespace, worker) (lineweave_worker_slots) == 0
          for: 2m
          labels: { severity: critical }
          annotations:
            summary: "No {{ $labels.worker }} worker is alive."

        - alert: LineweaveStalled
          expr: |
            max by (namespace) (lineweave_backlog_jobs) > 0
            unless sum by (namespace) (rate(lineweave_subproblem_duration_seconds_count[5m])) > 0
          for: 10m
          labels: { severity: critical }
          annotations:
            summary: Jobs are unfinished, but no subproblem is being solved.

        - alert: LineweaveJobsFailing
          expr: sum by (namespace) (increase(lineweave_job_duration_seconds_count{outcome="failed"}[15m])) > 0
          labels: { severity: warning }
          annotations:
            summary: A job has failed. The gateway's log has the cause.

        - alert: LineweaveJobsRefused
          expr: sum by (namespace) (increase(lineweave_jobs_refused_total[15m])) > 0
          labels: { severity: warning }
          annotations:
            summary: A full backlog has turned jobs away.

        - alert: LineweaveLongQueueWait
          expr: |
            histogram_quantile(
              0.5, sum by (namespace, worker, le) (rate(lineweave_subproblem_wait_seconds_bucket[10m]))
            ) > 100
          for: 15m
          labels: { severity: warning }
          annotations:
            summary: "Most subproblems wait over 100 s for a {{ $labels.worker }} slot."

        - alert: LineweaveManyRetries
          expr: |
            sum by (namespace) (rate(lineweave_subproblem_retries_total[10m]))
            > 0.1 * sum by (namespace) (rate(lineweave_subproblem_duration_seconds_count[10m]))
          for: 15m
          labels: { severity: warning }
          annotations:
            summary: More than one subproblem in ten is sent again.
