version: v2
modules:
  - path: protos
lint:
  use:
    - STANDARD
    - COMMENTS
  except:
    # Google's AIPs return standard messages, such as Operation, from many methods.
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_REQUEST_STANDARD_NAME
    - RPC_RESPONSE_STANDARD_NAME
  ignore:
    - protos/google
breaking:
  use:
    # The strictest set: the wire format, the JSON names and the generated code.
    - FILE
