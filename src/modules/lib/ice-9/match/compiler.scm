;;; The compiler behind (ice-9 match).
;;;
;;; A pattern is first flattened into a list of steps, run in order:
;;;
;;;   (test EXPRESSION)        must be true
;;;   (guard EXPRESSION)       a test that may refer to pattern variables
;;;   (part ID EXPRESSION)     names a piece of the subject; safe to repeat
;;;   (variable ID EXPRESSION) binds a pattern variable; safe to repeat
;;;   (call ID EXPRESSION)     names a result that must be computed only once
;;;   (block IDS EMIT)         a loop or choice that binds IDS, with its code
;;;                            made by (EMIT success failure)
;;;
;;; Most clauses have neither calls nor blocks.  They become
;;; (if TESTS (let* BINDINGS body) NEXT-CLAUSE), which needs no failure
;;; procedure at all.  In the rest, the failure procedure is only ever called
;;; in tail position, so it compiles to a label.

(define-module (ice-9 match compiler)
  #:export (compile-match pattern-variables))

(define (fresh) (car (generate-temporaries '(t))))

(define keywords
  (map (lambda (id) (cons (syntax->datum id) id))
       (list #'_ #'quote #'quasiquote #'unquote #'unquote-splicing #'and #'or #'not
             #'? #'= #'$ #'set! #'get! #'*** #'___ #'..1 #'(... ...))))

;; The name of the pattern keyword that X is, or #f.
(define (keyword x)
  (and (identifier? x)
       (let ((entry (assq (syntax->datum x) keywords)))
         (and entry (free-identifier=? x (cdr entry)) (car entry)))))

(define (repetition? x) (memq (keyword x) '(... ___ ..1)))

(define (bad-pattern message pattern) (syntax-violation 'match message pattern))

(define (bound? id ids)
  (and (pair? ids) (or (bound-identifier=? id (car ids)) (bound? id (cdr ids)))))

(define (adjoin-ids ids known)
  (append (filter (lambda (id) (not (bound? id known))) ids) known))

;;; Steps

(define (has-step? kinds steps)
  (and (pair? steps) (or (memq (caar steps) kinds) (has-step? kinds (cdr steps)))))

(define (step-variables steps)
  (if (null? steps)
      '()
      (case (caar steps)
        ((variable) (cons (cadar steps) (step-variables (cdr steps))))
        ((block) (append (cadar steps) (step-variables (cdr steps))))
        (else (step-variables (cdr steps))))))

(define (test expression) (list (list 'test expression)))

;; FAILURE is copied to each point that can fail, so it has to be small.
(define (emit steps success failure)
  (if (null? steps)
      success
      (let ((step (car steps)) (rest (emit (cdr steps) success failure)))
        (case (car step)
          ((test guard) (list #'if (cadr step) rest failure))
          ((block) ((caddr step) rest failure))
          (else (list #'let (list (cdr step)) rest))))))

;; An expression that is true when STEPS succeed, without needless bindings.
(define (emit-condition steps)
  (emit (let prune ((steps steps))
          (cond ((not (has-step? '(test guard call block) steps)) '())
                ((and (eq? (caar steps) 'variable)
                      (not (has-step? '(guard call block) steps)))
                 (prune (cdr steps)))
                (else (cons (car steps) (prune (cdr steps))))))
        #t #f))

;; Steps that bind no variable fold into one test.
(define (condense steps)
  (if (or (null? steps) (null? (cdr steps)) (pair? (step-variables steps)))
      steps
      (list (list (if (has-step? '(guard call block) steps) 'guard 'test)
                  (emit-condition steps)))))

(define (emit-choice steps success alternative)
  (cond ((not (has-step? '(test guard block) steps)) (emit steps success #f))
        ((has-step? '(call block) steps)
         (let ((fail (fresh)))
           #`(let ((#,fail (lambda () #,alternative)))
               #,(emit steps success (list fail)))))
        (else
         (list #'if (emit-condition steps)
               (emit (filter (lambda (step) (memq (car step) '(part variable))) steps)
                     success #f)
               alternative))))

;;; Patterns
;;;
;;; VALUE is a cheap expression for the object being matched.  STORE, unless
;;; #f, turns an expression into code that puts it where the object came from,
;;; and is paired with the expression that reads that place.  KNOWN lists the
;;; variables bound so far.

(define (flatten pattern value store known)
  (syntax-case pattern ()
    (id (identifier? #'id)
     (cond ((eq? (keyword pattern) '_) '())
           ((memq (keyword pattern) '(... ___)) (bad-pattern "misplaced ellipsis" pattern))
           ((bound? pattern known) (list (list 'guard #`(equal? #,value id))))
           (else (list (list 'variable pattern value)))))
    ((head datum) (eq? (keyword #'head) 'quote) (literal #'datum value))
    ((head . tail)
     (with-name value (lambda (value) (flatten-form #'head #'tail value store known))))
    (#(item ...)
     (with-name value (lambda (value) (flatten-vector #'(item ...) value known))))
    (_ (literal pattern value))))

(define (with-name value make-steps)
  (if (identifier? value)
      (make-steps value)
      (let ((name (fresh)))
        (condense (cons (list 'part name value) (make-steps name))))))

(define (literal datum value)
  (let ((x (syntax->datum datum)))
    (test (cond ((null? x) #`(null? #,value))
                ((or (symbol? x) (keyword? x) (boolean? x)) #`(eq? #,value '#,datum))
                ((or (number? x) (char? x)) #`(eqv? #,value '#,datum))
                (else #`(equal? #,value '#,datum))))))

;; STEPS, then those that (MORE known) makes with their variables in scope.
(define (then steps known more)
  (append steps (more (append (step-variables steps) known))))

;; Flatten each of PATTERNS by (FLATTEN-ONE pattern index known).
(define (flatten-each patterns known flatten-one)
  (let loop ((patterns patterns) (index 0) (known known))
    (if (null? patterns)
        '()
        (then (flatten-one (car patterns) index known) known
              (lambda (known) (loop (cdr patterns) (+ index 1) known))))))

(define (flatten-all patterns value store known)
  (flatten-each patterns known
                (lambda (pattern index known) (flatten pattern value store known))))

(define (flatten-slots patterns getter setter value known)
  (flatten-each patterns known
                (lambda (pattern index known)
                  (let ((read (list getter value index)))
                    (flatten pattern read
                             (cons read (lambda (new) (list setter value index new)))
                             known)))))

(define (flatten-form head tail value store known)
  (let* ((operands (syntax-case tail () ((x ...) #'(x ...)) (_ #f)))
         (count (if operands (length operands) -1)))
    (or (case (and operands (keyword head))
          ((quasiquote)
           (and (= count 1) (flatten (unquasi (car operands) 0) value store known)))
          ((and) (flatten-all operands value store known))
          ((or) (flatten-or operands value store known))
          ((not)
           (and (> count 0)
                (list (list 'guard #`(not #,(any-fits operands value store known))))))
          ((?)
           (and (> count 0)
                (cons (list 'guard (list (car operands) value))
                      (flatten-all (cdr operands) value store known))))
          ((=)
           (and (= count 2)
                (let ((result (fresh)))
                  (condense (cons (list 'call result (list (car operands) value))
                                  (flatten (cadr operands) result #f known))))))
          (($)
           (and (> count 0)
                (cons (list 'guard #`(and (struct? #,value)
                                          (eq? (struct-vtable #,value) #,(car operands))))
                      (flatten-slots (cdr operands) #'struct-ref #'struct-set! value known))))
          ((get! set!)
           (and (= count 1) (identifier? (car operands))
                (flatten-accessor (keyword head) (car operands) value store)))
          (else #f))
        (flatten-pair head tail value known))))

(define (flatten-accessor kind id value store)
  (list (list 'variable id
              (cond ((eq? kind 'get!) #`(lambda () #,(if store (car store) value)))
                    (store #`(lambda (new) #,((cdr store) #'new)))
                    (else (bad-pattern "set! pattern has no place to modify" id))))))

(define (flatten-field pattern getter setter value known)
  (let ((read (list getter value)))
    (flatten pattern read (cons read (lambda (new) (list setter value new))) known)))

(define (flatten-pair head tail value known)
  (syntax-case tail ()
    ((marker . rest) (repetition? #'marker)
     (flatten-repetition head (if (eq? (keyword #'marker) '..1) 1 0) #'rest value known))
    ((marker target) (eq? (keyword #'marker) '***)
     (flatten-search head #'target value known))
    (_ (append (test #`(pair? #,value))
               (then (flatten-field head #'car #'set-car! value known) known
                     (lambda (known) (flatten-field tail #'cdr #'set-cdr! value known)))))))

(define (flatten-vector items value known)
  (let loop ((rest items) (fixed '()))
    (define (with-length compare more)
      (append (test #`(and (vector? #,value)
                           (#,compare (vector-length #,value) #,(length fixed))))
              (then (flatten-slots (reverse fixed) #'vector-ref #'vector-set! value known)
                    known more)))
    (cond ((null? rest) (with-length #'= (lambda (known) '())))
          ((and (pair? (cdr rest)) (repetition? (cadr rest)))
           (with-length #'>=
                        (lambda (known)
                          (let ((others (fresh)))
                            (cons (list 'call others
                                        #`(list-tail (vector->list #,value) #,(length fixed)))
                                  (flatten rest others #f known))))))
          (else (loop (cdr rest) (cons (car rest) fixed))))))

(define (any-fits patterns value store known)
  (cons #'or (map (lambda (pattern) (emit-condition (flatten pattern value store known)))
                  patterns)))

(define (flatten-or patterns value store known)
  (let* ((branches (map (lambda (pattern) (flatten pattern value store known)) patterns))
         (ids (let loop ((branches branches))
                (if (null? branches)
                    '()
                    (adjoin-ids (step-variables (car branches)) (loop (cdr branches))))))
         (join (fresh)))
    (define (emit-branches branches failure)
      (if (null? branches)
          failure
          (let ((own (step-variables (car branches))))
            (emit-choice (car branches)
                         (cons join (map (lambda (id) (and (bound? id own) id)) ids))
                         (emit-branches (cdr branches) failure)))))
    (list (if (null? ids)
              (list 'guard (cons #'or (map emit-condition branches)))
              (list 'block ids
                    (lambda (success failure)
                      #`(let ((#,join (lambda #,ids #,success)))
                          #,(emit-branches branches failure))))))))

;; A repeated variable collects its values, last first, in one of LISTS.
(define (collect ids lists) (map (lambda (id lst) #`(cons #,id #,lst)) ids lists))
(define (bind-collected ids lists body)
  #`(let #,(map (lambda (id lst) #`(#,id (reverse #,lst))) ids lists) #,body))
(define (start-collecting lists) (map (lambda (lst) #`(#,lst '())) lists))

;; ITEM at least MINIMUM times, and then the fixed patterns in TAIL.
(define (flatten-repetition item minimum tail value known)
  (let* ((after (syntax-case tail ()
                  ((x ...) #'(x ...))
                  (_ (bad-pattern "dotted tail not allowed after ellipsis" tail))))
         (needed (+ minimum (length after)))
         (end (and (pair? after) (fresh)))
         (size #`(- (length #,value) #,(length after))))
    (when (or-map repetition? after)
      (bad-pattern "multiple ellipsis patterns not allowed at same level" tail))
    (append (test #`(list? #,value))
            (case needed
              ((0) '())
              ((1) (test #`(pair? #,value)))
              (else (test #`(>= (length #,value) #,needed))))
            (if end (list (list 'call end #`(list-tail #,value #,size))) '())
            (then (if (identifier? item)
                      (flatten item (if end #`(list-head #,value #,size) value) #f known)
                      (flatten-items item value end known))
                  known
                  (lambda (known) (if end (flatten after end #f known) '()))))))

(define (flatten-items item value end known)
  (let* ((loop (fresh))
         (rest (fresh))
         (steps (flatten-field item #'car #'set-car! rest known))
         (ids (step-variables steps))
         (lists (generate-temporaries ids)))
    (define (emit-loop success failure)
      #`(let #,loop ((#,rest #,value) #,@(start-collecting lists))
          (if #,(if end #`(eq? #,rest #,end) #`(null? #,rest))
              #,(bind-collected ids lists success)
              #,(emit steps #`(#,loop (cdr #,rest) #,@(collect ids lists)) failure))))
    (list (if (null? ids) (list 'guard (emit-loop #t #f)) (list 'block ids emit-loop)))))

;; (PATH *** TARGET): depth first, through lists whose head fits PATH.
(define (flatten-search path target value known)
  (let* ((visit (fresh)) (node (fresh)) (backtrack (fresh)) (next (fresh)) (rest (fresh))
         (target-steps (flatten target node #f known))
         (target-ids (step-variables target-steps))
         (path-steps (append (test #`(pair? #,node))
                             (flatten-field path #'car #'set-car! node known)))
         (ids (step-variables path-steps))
         (lists (generate-temporaries ids))
         (descend #`(let #,next ((#,rest (cdr #,node)))
                      (if (pair? #,rest)
                          (#,visit (car #,rest) (lambda () (#,next (cdr #,rest)))
                                   #,@(collect ids lists))
                          (#,backtrack)))))
    (list (list 'block (adjoin-ids ids target-ids)
                (lambda (success failure)
                  #`(let #,visit ((#,node #,value) (#,backtrack (lambda () #,failure))
                                  #,@(start-collecting lists))
                      #,(emit-choice target-steps
                                     (bind-collected ids lists success)
                                     (emit path-steps descend (list backtrack)))))))))

;; The ordinary pattern for a quasi-pattern inside DEPTH further quasiquotes.
(define (unquasi pattern depth)
  (syntax-case pattern ()
    ((head x) (memq (keyword #'head) '(unquote unquote-splicing))
     (if (= depth 0) #'x (list #''head (unquasi #'x (- depth 1)))))
    ((head x) (eq? (keyword #'head) 'quasiquote)
     (list #''head (unquasi #'x (+ depth 1))))
    (((head x) . rest) (and (= depth 0) (eq? (keyword #'head) 'unquote-splicing))
     (if (null? (syntax->datum #'rest))
         #'x
         (cons* #'x #'___ (unquasi #'rest depth))))
    ((head . rest) (cons #`(and #,(unquasi #'head depth)) (unquasi #'rest depth)))
    (#(item ...)
     (syntax-case (unquasi #'(item ...) depth) ()
       ((x ...) #'#(x ...))
       (items #'(? vector? (= vector->list items)))))
    (id (identifier? #'id) #''id)
    (_ pattern)))

;;; Clauses

(define (pattern-variables pattern)
  "Return the identifiers that PATTERN binds."
  (step-variables (flatten pattern (fresh) #f '())))

(define (emit-body forms)
  (if (null? forms) #'(if #f #f) #`(let () #,@forms)))

(define (compile-match subject clauses)
  "Return the code that matches the expression SUBJECT against the list CLAUSES."
  (let* ((value (fresh))
         (store (and (identifier? subject)
                     (cons subject (lambda (new) #`(set! #,subject #,new)))))
         (no-match #`(throw 'match-error "match" "no matching pattern" #,value)))
    (define (emit-clauses clauses)
      (if (null? clauses)
          no-match
          (syntax-case (car clauses) (=>)
            ((pattern (=> give-up) body ...)
             (let ((fail (fresh)))
               #`(let ((#,fail (lambda () #,(emit-clauses (cdr clauses)))))
                   #,(emit (flatten #'pattern value store '())
                           #`(let ((give-up #,fail)) #,(emit-body #'(body ...)))
                           (list fail)))))
            ((pattern body ...)
             (let ((steps (flatten #'pattern value store '()))
                   (success (emit-body #'(body ...))))
               (if (null? (cdr clauses))
                   (emit steps success no-match)
                   (emit-choice steps success (emit-clauses (cdr clauses))))))
            (_ (syntax-violation 'match "expected a pattern and a body" (car clauses))))))
    #`(let ((#,value #,subject)) #,(emit-clauses clauses))))
