;;; The array procedures that call procedures.

(internal
 ;; Run BODY with N bound to each integer below COUNT, in order.
 (define-syntax %for-each-ordinal
   (syntax-rules ()
     ((_ (n count) body)
      (let ((end count))
        (let loop ((n 0))
          (when (< n end)
            body
            (loop (+ n 1))))))))

 (define (%restrict-arrays who arrays model)
   (map (lambda (array) (%array-restrict who array model)) arrays))

 (define (%nth-of-each arrays n)
   (if (null? arrays)
       '()
       (cons (%array-nth (car arrays) n) (%nth-of-each (cdr arrays) n)))))

;; C: scm_make_shared_array
(define (make-shared-array array mapping . bounds)
  "Return an array with these BOUNDS that shares the elements of ARRAY.
MAPPING takes its indices and returns a list of indices of ARRAY; it must be
affine, since it is tried at only a few points."
  (%share-array array bounds
                (map (lambda (point) (apply mapping point)) (%array-sample-points bounds))))

;; C: scm_array_map_x
(define (array-map! target proc . sources)
  "Store in each element of TARGET the result of PROC on the elements of
SOURCES at the same indices."
  (let* ((size (%array-size "array-map!" target))
         (sources (%restrict-arrays "array-map!" sources target)))
    (case (length sources)
      ((1) (let ((a (car sources)))
             (%for-each-ordinal (n size)
               (%array-nth-set! target n (proc (%array-nth a n))))))
      ((2) (let ((a (car sources)) (b (cadr sources)))
             (%for-each-ordinal (n size)
               (%array-nth-set! target n (proc (%array-nth a n) (%array-nth b n))))))
      (else (%for-each-ordinal (n size)
              (%array-nth-set! target n (apply proc (%nth-of-each sources n))))))))

(define (array-map-in-order! target proc . sources)
  "Like array-map!, with the calls made in row-major order."
  (apply array-map! target proc sources))

;; C: scm_array_for_each
(define (array-for-each proc array . others)
  "Call PROC on each element of ARRAY, in row-major order, together with the
elements of OTHERS at the same indices."
  (let* ((size (%array-size "array-for-each" array))
         (others (%restrict-arrays "array-for-each" others array)))
    (case (length others)
      ((0) (%for-each-ordinal (n size) (proc (%array-nth array n))))
      ((1) (let ((other (car others)))
             (%for-each-ordinal (n size) (proc (%array-nth array n) (%array-nth other n)))))
      (else (%for-each-ordinal (n size)
              (apply proc (%array-nth array n) (%nth-of-each others n)))))))

;; C: scm_array_index_map_x
(define (array-index-map! target proc)
  "Store in each element of TARGET the result of PROC on its indices."
  (%for-each-ordinal (n (%array-size "array-index-map!" target))
    (%array-nth-set! target n (apply proc (%array-nth-indices target n)))))

;; C: scm_array_slice_for_each
(define (array-slice-for-each frame-rank proc . arrays)
  "Call PROC on a slice of each of ARRAYS, for every value of their first
FRAME-RANK indices."
  (%for-each-ordinal (n (%array-frame-size frame-rank arrays))
    (apply proc (map (lambda (array) (%array-nth-slice array frame-rank n)) arrays))))

;; C: scm_array_slice_for_each_in_order
(define (array-slice-for-each-in-order frame-rank proc . arrays)
  "Like array-slice-for-each, with the calls made in row-major order."
  (apply array-slice-for-each frame-rank proc arrays))
