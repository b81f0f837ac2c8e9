;;; The standard character sets, and the procedures on sets that call procedures.

(define char-set:lower-case (%standard-char-set 'lower-case))
(define char-set:upper-case (%standard-char-set 'upper-case))
(define char-set:title-case (%standard-char-set 'title-case))
(define char-set:letter (%standard-char-set 'letter))
(define char-set:digit (%standard-char-set 'digit))
(define char-set:graphic (%standard-char-set 'graphic))
(define char-set:punctuation (%standard-char-set 'punctuation))
(define char-set:symbol (%standard-char-set 'symbol))
(define char-set:designated (%standard-char-set 'designated))
(define char-set:whitespace (%standard-char-set 'whitespace))
(define char-set:blank (%standard-char-set 'blank))
(define char-set:letter+digit (%standard-char-set 'letter+digit))
(define char-set:printing (%standard-char-set 'printing))
(define char-set:iso-control (%standard-char-set 'iso-control))
(define char-set:hex-digit (%standard-char-set 'hex-digit))
(define char-set:ascii (%standard-char-set 'ascii))
(define char-set:empty (%standard-char-set 'empty))
(define char-set:full (%standard-char-set 'full))

(internal
 (define (%first-member who proc set position)
   (%check-procedure who 1 proc)
   (unless (char-set? set) (refuse-plainly who position set))
   (%char-set-next set))

 (define (%fold-members who proc set position combine seed)
   (let loop ((c (%first-member who proc set position)) (seed seed))
     (if c (loop (%char-set-next set c) (combine c seed)) seed)))

 (define (%members-satisfying who pred set)
   (%fold-members who pred set 2 (lambda (c kept) (if (pred c) (cons c kept) kept)) '()))

 (define (%checked-char who proc result)
   (if (char? result)
       result
       (scm-error 'misc-error who "procedure ~S returned non-char" (list proc) #f)))

 ;; Return FINISH of the characters generated, last first, and the seed that stopped them.
 (define (%unfold-chars who stop? mapper successor seed finish)
   (%check-procedure who 1 stop?)
   (%check-procedure who 2 mapper)
   (%check-procedure who 3 successor)
   (let loop ((seed seed) (chars '()))
     (if (stop? seed)
         (finish chars seed)
         (let ((c (%checked-char who mapper (mapper seed))))
           (loop (successor seed) (cons c chars)))))))

;; C: scm_char_set_fold
(define (char-set-fold kons knil set)
  "Call (KONS CHAR RESULT) on each character of SET, where RESULT is first KNIL and then what the
last call returned.  Return the last result."
  (%fold-members "char-set-fold" kons set 3 kons knil))

;; C: scm_char_set_unfold
(define* (char-set-unfold stop? mapper successor seed #:optional (base char-set:empty))
  "Return a new set of the characters of BASE and MAPPER of each seed.  The seeds begin with SEED,
follow by SUCCESSOR, and end before the first that satisfies STOP?."
  (%unfold-chars "char-set-unfold" stop? mapper successor seed
                 (lambda (chars seed) (list->char-set chars base))))

;; C: scm_char_set_unfold_x
(define (char-set-unfold! stop? mapper successor seed base)
  "Like `char-set-unfold', but add the characters to BASE and return it."
  (%unfold-chars "char-set-unfold!" stop? mapper successor seed
                 (lambda (chars seed) (list->char-set! chars base))))

;; C: scm_char_set_for_each
(define (char-set-for-each proc set)
  "Call PROC on each character of SET, in order."
  (%fold-members "char-set-for-each" proc set 2 (lambda (c none) (proc c) none) (if #f #f)))

;; C: scm_char_set_map
(define (char-set-map proc set)
  "Return a new set of the results of PROC on the characters of SET."
  (list->char-set
   (%fold-members "char-set-map" proc set 2
                  (lambda (c results) (cons (%checked-char "char-set-map" proc (proc c)) results))
                  '())))

;; C: scm_char_set_filter
(define* (char-set-filter pred set #:optional (base char-set:empty))
  "Return a new set of the characters of BASE and those of SET that satisfy PRED."
  (list->char-set (%members-satisfying "char-set-filter" pred set) base))

;; C: scm_char_set_filter_x
(define (char-set-filter! pred set base)
  "Add the characters of SET that satisfy PRED to BASE, and return it."
  (list->char-set! (%members-satisfying "char-set-filter!" pred set) base))

;; C: scm_char_set_count
(define (char-set-count pred set)
  "Return how many characters of SET satisfy PRED."
  (%fold-members "char-set-count" pred set 2 (lambda (c count) (if (pred c) (+ count 1) count)) 0))

;; C: scm_char_set_every
(define (char-set-every pred set)
  "Call PRED on the characters of SET until it returns false, and return its last result or #t."
  (let loop ((c (%first-member "char-set-every" pred set 2)) (result #t))
    (if (and c result) (loop (%char-set-next set c) (pred c)) result)))

;; C: scm_char_set_any
(define (char-set-any pred set)
  "Return the first true result of PRED on the characters of SET, or #f."
  (let loop ((c (%first-member "char-set-any" pred set 2)))
    (and c (or (pred c) (loop (%char-set-next set c))))))
