;;; Native code is never writable, is given back, and is safe to discard while other threads run it.

(use-modules (harness) (ice-9 rdelim) (ice-9 threads) (srfi srfi-1))

;; The permissions and the size of each mapping that is not a file's.
(define (anonymous-mappings)
  (call-with-input-file "/proc/self/maps"
    (lambda (port)
      (filter-map (lambda (line)
                    (let ((fields (string-tokenize line)))
                      (and (= (length fields) 5)
                           (cons (cadr fields)
                                 (- (apply - (map (lambda (end) (string->number end 16))
                                                  (string-split (car fields) #\-))))))))
                  (string-split (read-string port) #\newline)))))

(define (bytes-with permissions)
  (apply + (map cdr (filter (lambda (it) (string=? (car it) permissions)) (anonymous-mappings)))))

(define (run-fresh-loop n)
  (primitive-eval `(do ((i 0 (+ i 1)) (sum 0 (+ sum ,n))) ((= i 500) sum))))

(define procedures 1000)
(check (apply + (map run-fresh-loop (iota procedures))) => (* 500 (apply + (iota procedures))))
(check (bytes-with "rwxp") => 0)
(do ((round 0 (+ round 1))) ((= round 4)) (gc))
(check-true (< (bytes-with "r-xp") (* 4096 procedures 1/4)))

;; Each thread spins in a loop that has the old definition inlined.
(define (stage) 0)
(define (wait-for wanted)
  (let spin ((garbage '()))
    (if (>= (stage) wanted) wanted (spin (list wanted)))))

(let ((threads (map (lambda (wanted) (call-with-new-thread (lambda () (wait-for wanted)))) '(1 2 3))))
  (for-each (lambda (n)
              (usleep 5000)
              (primitive-eval `(define (stage) ,n)))
            '(1 2 3))
  (check (map join-thread threads) => '(1 2 3)))

(finish)
