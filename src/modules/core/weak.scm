;;; What is built on weak references: guardians, and the properties of objects and symbols.

;; C: scm_make_guardian
(define (make-guardian)
  "Return a guardian.  Called with an object, it watches that object.  Called with none, it
returns a watched object that has become unreachable, or #f."
  (let ((queue (%make-guardian-queue)))
    (define guardian
      (case-lambda
        (() (%guardian-take! queue))
        ((object) (%guardian-watch! queue object))))
    guardian))

(define (make-object-property)
  "Return a procedure with a setter that keeps one value for any object, by default #f."
  (let ((table (make-weak-key-hash-table)))
    (make-procedure-with-setter (lambda (object) (hashq-ref table object))
                                (lambda (object value) (hashq-set! table object value)))))

(internal
 (define %symbol-functions (make-weak-key-hash-table))
 (define %symbol-properties (make-weak-key-hash-table))

 (define (%checked-symbol who object)
   (if (symbol? object) object (refuse-argument who 1 "symbol" object))))

;; C: scm_symbol_fref
(define (symbol-fref symbol)
  "Return what `symbol-fset!' stored for SYMBOL, or #f."
  (hashq-ref %symbol-functions (%checked-symbol "symbol-fref" symbol)))

;; C: scm_symbol_fset_x
(define (symbol-fset! symbol value)
  "Store VALUE as the function of SYMBOL."
  (hashq-set! %symbol-functions (%checked-symbol "symbol-fset!" symbol) value)
  (if #f #f))

;; C: scm_symbol_pref
(define (symbol-pref symbol)
  "Return the property list of SYMBOL."
  (hashq-ref %symbol-properties (%checked-symbol "symbol-pref" symbol) '()))

;; C: scm_symbol_pset_x
(define (symbol-pset! symbol properties)
  "Make PROPERTIES the property list of SYMBOL."
  (hashq-set! %symbol-properties (%checked-symbol "symbol-pset!" symbol) properties)
  (if #f #f))

(define (symbol-property symbol key)
  "Return the property of SYMBOL named KEY, or #f."
  (assoc-ref (symbol-pref symbol) key))

(define (set-symbol-property! symbol key value)
  "Make VALUE the property of SYMBOL named KEY."
  (symbol-pset! symbol (assoc-set! (symbol-pref symbol) key value)))

(define (symbol-property-remove! symbol key)
  "Remove the property of SYMBOL named KEY."
  (symbol-pset! symbol (assoc-remove! (symbol-pref symbol) key)))
