- id: claimcheck
  name: claimcheck
  description: Audit the claim files that changed
  entry: claimcheck check --fast
  language: python
  files: (^|/)claims(/.*)?\.ya?ml$
  require_serial: true
