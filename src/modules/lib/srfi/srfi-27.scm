;;; SRFI 27: sources of random bits.

(define-module (srfi srfi-27)
  #:use-module (libscheme arguments)
  #:use-module (srfi srfi-9)
  #:export (random-integer random-real default-random-source
            make-random-source random-source?
            random-source-state-ref random-source-state-set!
            random-source-randomize! random-source-pseudo-randomize!
            random-source-make-integers random-source-make-reals))

(cond-expand-provide (current-module) '(srfi-27))

(define-record-type random-source
  (wrap-state state)
  random-source?
  (state source-state set-source-state!))

(define (make-random-source)
  "Return a new source; all new sources give the same sequence."
  (wrap-state (seed->random-state 0)))

(define default-random-source (make-random-source))

(define (random-source-state-ref source)
  "Return the state of SOURCE as a datum that can be written out."
  (random-state->datum (source-state source)))

(define (random-source-state-set! source state)
  "Put SOURCE back in a STATE that random-source-state-ref returned."
  (set-source-state! source (datum->random-state state)))

(define (random-source-randomize! source)
  "Put SOURCE in an unpredictable state."
  (set-source-state! source (random-state-from-platform)))

(define (random-source-pseudo-randomize! source i j)
  "Put SOURCE in a state that depends only on the natural numbers I and J."
  (check-count 'random-source-pseudo-randomize! i)
  (check-count 'random-source-pseudo-randomize! j)
  ;; Cantor's pairing gives each (I, J) a seed of its own.
  (set-source-state! source (seed->random-state (+ j (quotient (* (+ i j) (+ i j 1)) 2)))))

(define (next-real source)
  (let ((x (random:uniform (source-state source))))
    (if (< 0 x 1) x (next-real source))))

(define (random-source-make-integers source)
  "Return a procedure that draws from SOURCE an integer from 0 below its argument."
  (unless (random-source? source) (wrong-type 'random-source-make-integers source))
  (lambda (n) (random n (source-state source))))

(define* (random-source-make-reals source #:optional unit)
  "Return a thunk that draws from SOURCE a real strictly between 0 and 1.
The results are spaced at most UNIT apart, as far as floating point allows."
  (unless (random-source? source) (wrong-type 'random-source-make-reals source))
  (when (and unit (not (and (real? unit) (< 0 unit 1))))
    (error "unit must be real between 0 and 1" unit))
  (lambda () (next-real source)))

(define (random-integer n)
  "Return an integer from 0 below N, drawn from the default source."
  (random n (source-state default-random-source)))

(define (random-real)
  "Return a real strictly between 0 and 1, drawn from the default source."
  (next-real default-random-source))
