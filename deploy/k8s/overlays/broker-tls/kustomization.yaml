# The overlay "existing", for a RabbitMQ with a private CA that wants client certificates. It needs one more secret,
# lineweave-broker-tls, with ca.crt, tls.crt and tls.key.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../existing

patches:
  - path: broker-tls.yaml
    target:
      kind: Deployment
