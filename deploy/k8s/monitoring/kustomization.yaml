# Has Prometheus scrape every service and raise alerts. It needs the Prometheus Operator. docs/monitoring.md says more.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: lineweave

resources:
  - scraping.yaml
  - alerts.yaml
