version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - unconvert
    - unparam
  settings:
    depguard: # the floors of internal/, from the lowest. None imports a higher one.
      rules:
        run:
          files: ["**/internal/run/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/internal/storage
            - pkg: github.com/popov/popov/internal/kernel
            - pkg: github.com/popov/popov/internal/arith
            - pkg: github.com/popov/popov/internal/algorithm
            - pkg: github.com/popov/popov/internal/contents
            - pkg: github.com/popov/popov/internal/fields
            - pkg: github.com/popov/popov/internal/route
            - pkg: github.com/popov/popov/internal/text
            - pkg: github.com/popov/popov/field
        storage:
          files: ["**/internal/storage/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/internal/kernel
            - pkg: github.com/popov/popov/internal/arith
            - pkg: github.com/popov/popov/internal/algorithm
            - pkg: github.com/popov/popov/internal/contents
            - pkg: github.com/popov/popov/internal/fields
            - pkg: github.com/popov/popov/internal/route
            - pkg: github.com/popov/popov/internal/text
            - pkg: github.com/popov/popov/field
        kernel:
          files: ["**/internal/kernel/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/internal/arith
            - pkg: github.com/popov/popov/internal/algorithm
            - pkg: github.com/popov/popov/internal/contents
            - pkg: github.com/popov/popov/internal/fields
            - pkg: github.com/popov/popov/internal/route
            - pkg: github.com/popov/popov/internal/text
            - pkg: github.com/popov/popov/field
        arith:
          files: ["**/internal/arith/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/internal/algorithm
            - pkg: github.com/popov/popov/internal/contents
            - pkg: github.com/popov/popov/internal/fields
            - pkg: github.com/popov/popov/internal/route
            - pkg: github.com/popov/popov/internal/text
        algorithm:
          files: ["**/internal/algorithm/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/internal/contents
            - pkg: github.com/popov/popov/internal/fields
            - pkg: github.com/popov/popov/internal/route
            - pkg: github.com/popov/popov/internal/text
        contents:
          files: ["**/internal/contents/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/internal/fields
            - pkg: github.com/popov/popov/internal/route
            - pkg: github.com/popov/popov/internal/text
        fields:
          files: ["**/internal/fields/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/internal/route
            - pkg: github.com/popov/popov/internal/text
        route:
          files: ["**/internal/route/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/internal/text
        public: # which are above every floor
          files: ["**/internal/run/**", "**/internal/storage/**", "**/internal/kernel/**", "**/internal/arith/**", "**/internal/algorithm/**", "**/internal/contents/**", "**/internal/fields/**", "**/internal/route/**", "**/internal/text/**", "!$test"]
          deny:
            - pkg: github.com/popov/popov/ring
            - pkg: github.com/popov/popov/matrix
            - pkg: github.com/popov/popov/polymatrix
            - pkg: github.com/popov/popov/normalform
            - pkg: github.com/popov/popov/det
            - pkg: github.com/popov/popov/internal/triangulation
            - pkg: github.com/popov/popov/internal/check
    staticcheck:
      dot-import-whitelist: # avo reads as assembly only this way
        - github.com/mmcloughlin/avo/build
        - github.com/mmcloughlin/avo/operand
      checks: [all, -ST1000, -ST1003, -ST1016, -ST1020, -ST1021, -ST1022]
