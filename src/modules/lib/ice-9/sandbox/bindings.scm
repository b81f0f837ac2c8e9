;;; The sets of bindings that a sandbox may safely be given.

(define-module (ice-9 sandbox bindings)
  #:export (all-pure-bindings all-pure-and-impure-bindings))

;; A list stands for every name that joins one choice from each of its parts.
(define (spellings pattern)
  (cond ((symbol? pattern) (list pattern))
        ((null? pattern) (list (string->symbol "")))
        (else
         (let ((rests (spellings (cdr pattern)))
               (choices (if (pair? (car pattern)) (car pattern) (list (car pattern)))))
           (apply append
                  (map (lambda (choice)
                         (map (lambda (rest) (symbol-append (string->symbol choice) rest)) rests))
                       choices))))))

(define-syntax-rule (define-sets all (name module pattern ...) ...)
  (begin
    (define name (list (cons 'module (apply append (map spellings '(pattern ...))))))
    ...
    (module-export! (current-module) '(name ...))
    (define all (append name ...))))

(define-sets all-pure-bindings
  (core-bindings (guile)
    quote quasiquote unquote unquote-splicing lambda lambda* λ case-lambda case-lambda* define
    define* define-values let let* letrec letrec* begin if when unless and or cond case do while
    else => _ ... apply values call-with-values)
  (macro-bindings (guile)
    ("define-" ("syntax" "syntax-rule" "syntax-parameter" "macro")) defmacro let-syntax
    letrec-syntax ("syntax" ("" "-rules" "-case" "-parameterize" "-error" "-violation" "-source"))
    quasisyntax unsyntax unsyntax-splicing with-syntax with-ellipsis identifier-syntax
    make-variable-transformer syntax->datum datum->syntax identifier? bound-identifier=?
    free-identifier=? generate-temporaries gensym macroexpand current-source-location start-stack)
  (iteration-bindings (guile) map map-in-order for-each iota identity const noop compose)
  (predicate-bindings (guile) eq? eqv? equal? not boolean? ->bool negate and=> and-map or-map)
  (procedure-bindings (guile) procedure? thunk? ("procedure-" ("name" "documentation" "minimum-arity")))
  (error-bindings (guile) throw catch with-throw-handler error scm-error strerror)
  (prompt-bindings (guile) make-prompt-tag call-with-prompt abort-to-prompt abort-to-prompt*)
  (promise-bindings (guile) delay force promise? make-promise)
  (fluid-bindings (guile)
    ("make-" ("" "unbound-" "thread-local-") "fluid") ("fluid" ("?" "-ref" "-bound?" "-thread-local?"))
    with-fluids with-fluids* with-fluid* make-parameter parameter? parameterize)
  (variable-bindings (guile) make-variable make-undefined-variable ("variable" ("?" "-ref" "-bound?")))
  (nil-bindings (guile) nil?)
  (unspecified-bindings (guile) *unspecified* unspecified?)
  (clock-bindings (guile) sleep usleep get-internal-real-time internal-time-units-per-second)
  (version-bindings (guile) (("" "major-" "minor-" "micro-" "effective-") "version") version-matches?)
  (pair-bindings (guile)
    cons cons* pair? last-pair car cdr ("c" ("a" "d") ("a" "d") ("" "a" "d" "aa" "ad" "da" "dd") "r"))
  (list-bindings (guile)
    ("list" ("" "?" "-ref" "-cdr-ref" "-head" "-tail" "-copy" "-index")) make-list null? length
    append reverse memq memv member delq delv delete filter merge)
  (alist-bindings (guile) acons (("assq" "assv" "assoc") ("" "-ref")) ("sloppy-" ("assq" "assv" "assoc")))
  (sort-bindings (guile) sort stable-sort sort-list sorted?)
  (vector-bindings (guile) make-vector list->vector ("vector" ("" "?" "-length" "-ref" "-copy" "->list")))
  (hash-bindings (guile)
    ("make-" ("" "weak-key-" "weak-value-" "doubly-weak-") "hash-table")
    (("" "weak-key-" "weak-value-" "doubly-weak-") "hash-table?")
    hash hashq hashv (("hash" "hashq" "hashv" "hashx") ("-ref" "-get-handle"))
    ("hash-" ("count" "fold" "for-each" "for-each-handle" "map->list")))
  (number-bindings (guile)
    + - * / 1+ 1- = < > <= >= min max abs gcd lcm quotient remainder modulo numerator denominator
    (("number" "complex" "real" "rational" "integer" "exact-integer" "exact" "inexact" "zero"
      "positive" "negative" "odd" "even" "finite" "inf" "nan") "?")
    floor ceiling round truncate rationalize exact->inexact inexact->exact inf nan
    (("floor" "ceiling" "round" "truncate" "centered" "euclidean") ("/" "-quotient" "-remainder"))
    (("" "a") ("sin" "cos" "tan") ("" "h")) exp log log10 sqrt exact-integer-sqrt expt integer-expt
    modulo-expt integer-length make-rectangular make-polar real-part imag-part magnitude angle
    most-positive-fixnum most-negative-fixnum number->string string->number)
  (bit-bindings (guile) ("log" ("and" "ior" "xor" "not" "test" "bit?" "count")) ash round-ash)
  (bitvector-bindings (guile)
    make-bitvector list->bitvector bit-extract
    ("bitvector" ("" "?" "->list" "-length" "-count" "-count-bits" "-position" "-bit-set?" "-bit-clear?")))
  (char-bindings (guile)
    char? char->integer integer->char (("char" "char-ci") ("=" "<" ">" "<=" ">=") "?")
    ("char-" ("alphabetic?" "numeric?" "whitespace?" "upper-case?" "lower-case?" "is-both?" "upcase"
              "downcase" "titlecase" "general-category")))
  (char-set-bindings (guile)
    (("" "list" "string" "ucs-range") "->char-set") end-of-char-set?
    ("char-set" ("" "?" "=" "<=" "->list" "->string"))
    ("char-set-" ("size" "contains?" "count" "any" "every" "hash" "copy" "cursor" "cursor-next" "ref"
                  "fold" "unfold" "for-each" "map" "filter" "adjoin" "delete" "complement" "union"
                  "intersection" "difference" "xor" "diff+intersection"))
    ("char-set:" ("empty" "full" "designated" "ascii" "letter" "digit" "letter+digit" "hex-digit"
                  "lower-case" "upper-case" "title-case" "graphic" "printing" "whitespace" "blank"
                  "punctuation" "symbol" "iso-control")))
  (string-bindings (guile)
    string string? make-string list->string reverse-list->string string->list object->string
    (("string" "string-ci") ("=" "<" ">" "<=" ">=") ("" "?")) string<> string-ci<>
    ("string-" ("length" "utf8-length" "ref" "null?" "copy" "join" "split" "tokenize" "reverse" "replace"
                "tabulate" "map" "for-each" "for-each-index" "any" "every" "count" "filter" "delete"
                "rindex" "upcase" "downcase" "titlecase" "capitalize" "trim-both"))
    ("string-" ("take" "drop" "pad" "trim" "index" "skip" "fold" "unfold") ("" "-right"))
    ("string-" ("compare" "contains" "hash" "prefix-length" "suffix-length") ("" "-ci"))
    ("string-" ("prefix" "suffix") ("?" "-ci?"))
    ("string-" ("append" "concatenate" "concatenate-reverse") ("" "/shared"))
    ("string-normalize-nf" ("c" "d" "kc" "kd"))
    ("substring" ("" "/copy" "/shared" "/read-only")) xsubstring
    basename dirname in-vicinity absolute-file-name? file-name-separator? file-name-separator-string)
  (symbol-bindings (guile)
    make-symbol (("string" "string-ci" "list") "->symbol")
    ("symbol" ("" "?" "->string" "-append" "-hash" "-interned?")))
  (keyword-bindings (guile) keyword? symbol->keyword keyword->symbol)
  (regexp-bindings (guile)
    make-regexp regexp? regexp-exec ("regexp/" ("basic" "extended" "icase" "newline" "notbol" "noteol")))
  (array-bindings (guile)
    (("make-" "list->") ("" "typed-") "array") array? typed-array? array->list make-shared-array
    transpose-array ("shared-array-" ("root" "offset" "increments"))
    ("array-" ("ref" "cell-ref" "rank" "length" "shape" "dimensions" "type" "type-code" "in-bounds?"
               "contents" "equal?" "for-each" "slice" "slice-for-each" "slice-for-each-in-order")))
  (srfi-4-bindings (srfi srfi-4)
    (("u8" "s8" "u16" "s16" "u32" "s32" "u64" "s64" "f32" "f64") "vector" ("" "?" "-length" "-ref" "->list"))
    (("make-" "list->") ("u8" "s8" "u16" "s16" "u32" "s32" "u64" "s64" "f32" "f64") "vector")))

(define-sets all-mutating-bindings
  (mutating-pair-bindings (guile) set-car! set-cdr!)
  (mutating-list-bindings (guile)
    list-set! list-cdr-set! append! reverse! filter! merge! (("delq" "delv" "delete") ("!" "1!")))
  (mutating-alist-bindings (guile) (("assq" "assv" "assoc") ("-set!" "-remove!")))
  (mutating-sort-bindings (guile) sort! stable-sort! sort-list! restricted-vector-sort!)
  (mutating-vector-bindings (guile) ("vector-" ("set!" "fill!" "move-left!" "move-right!")))
  (mutating-hash-bindings (guile)
    hash-clear! (("hash" "hashq" "hashv" "hashx") ("-set!" "-remove!" "-create-handle!")))
  (mutating-string-bindings (guile)
    ("string-" ("set" "fill" "copy" "xcopy" "map" "reverse" "upcase" "downcase" "titlecase" "capitalize") "!")
    substring-fill! substring-move!)
  (mutating-bitvector-bindings (guile)
    ("bitvector-" ("set" "clear") ("-bit!" "-bits!" "-all-bits!")) bitvector-flip-all-bits!)
  (mutating-array-bindings (guile)
    ("array-" ("set" "cell-set" "fill" "copy" "copy-in-order" "map" "map-in-order" "index-map") "!"))
  (mutating-srfi-4-bindings (srfi srfi-4)
    (("u8" "s8" "u16" "s16" "u32" "s32" "u64" "s64" "f32" "f64") "vector-set!"))
  (mutating-fluid-bindings (guile) fluid-set! fluid-unset! fluid->parameter)
  (mutating-variable-bindings (guile) variable-set! variable-unset!))

(define all-pure-and-impure-bindings (append all-pure-bindings all-mutating-bindings))
