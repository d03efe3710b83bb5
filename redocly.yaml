# How `redocly lint` reads generated/openapi/: every recommended rule, with warnings as errors,
# but for those that would have a document say what the manuals do not.
extends: [recommended-strict]
telemetry: "off"
rules:
  info-license: "off" # The houses publish no licence for their APIs.
  no-path-trailing-slash: "off" # BYMA's addresses end in `.json/`.
  operation-4xx-response: "off" # BYMA's manuals give no error statuses.
