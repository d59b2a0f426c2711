version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - unconvert
    - unparam
  settings:
    staticcheck:
      dot-import-whitelist: # avo reads as assembly only this way
        - github.com/mmcloughlin/avo/build
        - github.com/mmcloughlin/avo/operand
      checks: [all, -ST1000, -ST1003, -ST1016, -ST1020, -ST1021, -ST1022]
