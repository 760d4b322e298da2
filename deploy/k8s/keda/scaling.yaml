apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: broker
spec:
  secretTargetRef:
    - { parameter: host, name: lineweave, key: broker-management }
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: routing-worker
spec:
  scaleTargetRef:
    name: routing-worker
  minReplicaCount: 1
  maxReplicaCount: 8
  pollingInterval: 10
  triggers:
    - type: rabbitmq
      authenticationRef:
        name: broker
      metadata:
        # Over AMQP, what the workers are busy with would not count, and they would look idle.
        protocol: http
        queueName: lineweave.routing
        mode: QueueLength
        # LINEWEAVE_SLOTS.
        value: "2"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: decomposition-worker
spec:
  scaleTargetRef:
    name: decomposition-worker
  minReplicaCount: 1
  maxReplicaCount: 32
  pollingInterval: 10
  triggers:
    - type: rabbitmq
      authenticationRef:
        name: broker
      metadata:
        # Over AMQP, what the workers are busy with would not count, and they would look idle.
        protocol: http
        queueName: lineweave.decomposition
        mode: QueueLength
        # LINEWEAVE_SLOTS.
        value: "2"
