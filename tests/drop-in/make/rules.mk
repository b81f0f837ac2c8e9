define helpers
(use-modules (srfi srfi-1) (ice-9 match))
(define (words text) (string-tokenize text))
(define (object-of source) (string-append (basename source ".c") ".o"))
(define (define-rule! source)
  (gmk-eval (simple-format #f "~A: ; @echo compiling ~A for $$@" (object-of source) source))
  (object-of source))
(define count 0)
(define (next!) (set! count (+ count 1)) count)
#f
endef
$(guile $(helpers))

SOURCES = main.c parser.c lexer.c parser.c
OBJECTS := $(guile (map define-rule! (delete-duplicates (words (gmk-expand "$$(SOURCES)")))))
$(guile (gmk-eval "LATE = $$(guile (next!))"))

.DEFAULT_GOAL = all
all: $(OBJECTS)
	@echo linking $^
	@echo $(LATE) $(LATE) $(guile (expt 2 100)) $(guile (/ 1. 8))
	@echo '$(guile '(a "b c" (#\d 5) #t #f ()))'
	@echo $(guile (match (words "$^") ((first . rest) (list (string-upcase first) (length rest)))))
	@echo $(guile (fold + 0 (iota 100000))) $(guile (string-length "größe"))
	@echo $(guile (catch #t (lambda () (vector-ref (vector) 1)) (lambda (key . args) key)))
