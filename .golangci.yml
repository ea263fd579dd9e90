version: "2"
run:
  build-tags: [kernel]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocritic, intrange, nilerr, revive, unconvert, unparam, usetesting, wastedassign]
  settings:
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: var-naming
        - name: receiver-naming
        - name: error-strings
        - name: unused-parameter
    staticcheck:
      dot-import-whitelist: [ledtui/internal/testkit/chiptest]
  exclusions:
    presets: [std-error-handling]
    rules:
      # These methods fulfil an interface that only other packages convert them to.
      - { linters: [unparam], text: "carryOut - result 0" }
      # Other packages reach these fields with hidden.Of.
      - { linters: [unused], path: ^chips/, text: "(program|score|pattern|table)Internals is unused" }
      # The engine's text is exported, and has to build with Go 1.18.
      - { linters: [intrange], path: ^internal/engine/ }
