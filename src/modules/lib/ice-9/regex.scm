;;; Conveniences over make-regexp and regexp-exec.
;;;
;;; A match is a vector of the subject and a (START . END) for each group.

(define-module (ice-9 regex)
  #:export (regexp-match? match:count match:string match:start match:end
            match:substring match:prefix match:suffix regexp-quote string-match
            fold-matches list-matches regexp-substitute regexp-substitute/global))

(define (regexp-match? object)
  "Return true if OBJECT has the shape of a match."
  (and (vector? object)
       (> (vector-length object) 0)
       (string? (vector-ref object 0))
       (and-map (lambda (span) (and (pair? span) (integer? (car span)) (integer? (cdr span))))
                (cdr (vector->list object)))))

(define (match:count match)
  "Return the number of groups in MATCH, counting the whole match as one."
  (- (vector-length match) 1))

(define (match:string match)
  "Return the string that was searched for MATCH."
  (vector-ref match 0))

(define* (match:start match #:optional (n 0))
  "Return where group N of MATCH starts, or #f if it took no part."
  (let ((start (car (vector-ref match (+ n 1))))) (and (>= start 0) start)))

(define* (match:end match #:optional (n 0))
  "Return where group N of MATCH ends, or #f if it took no part."
  (let ((end (cdr (vector-ref match (+ n 1))))) (and (>= end 0) end)))

(define* (match:substring match #:optional (n 0))
  "Return the text of group N of MATCH, or #f if it took no part."
  (let ((start (match:start match n)))
    (and start (substring (match:string match) start (match:end match n)))))

(define (match:prefix match)
  "Return the text before MATCH."
  (substring (match:string match) 0 (match:start match)))

(define (match:suffix match)
  "Return the text after MATCH."
  (substring (match:string match) (match:end match)))

(define (regexp-quote text)
  "Return a pattern that matches exactly TEXT, in both basic and extended syntax."
  (list->string
   (string-fold-right (lambda (char rest)
                        (case char
                          ((#\[ #\* #\. #\\ #\^ #\$) (cons* #\\ char rest))
                          ;; In basic syntax a backslash would make these special.
                          ((#\( #\) #\+ #\? #\{ #\} #\|) (cons* #\[ char #\] rest))
                          (else (cons char rest))))
                      '() text)))

;; Patterns given as strings are usually literals in a loop, and compiling one
;; costs far more than matching it.  A slot is replaced whole, so threads can share it.
(define recent-patterns (make-vector 61 #f))

(define (compile-pattern pattern)
  (let* ((slot (string-hash pattern (vector-length recent-patterns)))
         (entry (vector-ref recent-patterns slot)))
    (if (and entry (string=? (car entry) pattern))
        (cdr entry)
        (let ((regexp (make-regexp pattern)))
          (vector-set! recent-patterns slot (cons (string-copy pattern) regexp))
          regexp))))

(define* (string-match pattern text #:optional (start 0) (flags 0))
  "Return the first match of the string PATTERN in TEXT from START on, or #f."
  (regexp-exec (compile-pattern pattern) text start flags))

(define* (fold-matches pattern text init proc #:optional (flags 0))
  "Combine the matches of PATTERN in TEXT, which do not overlap, by (PROC match result)."
  (let ((regexp (if (regexp? pattern) pattern (compile-pattern pattern))))
    (let loop ((start 0) (previous-end #f) (result init))
      (let ((match (and (<= start (string-length text))
                        (regexp-exec regexp text start
                                     (if (zero? start) flags (logior flags regexp/notbol))))))
        (cond ((not match) result)
              ;; An empty match right after another does not count.
              ((eqv? (match:end match) previous-end) (loop (+ start 1) #f result))
              (else (loop (match:end match) (match:end match) (proc match result))))))))

(define* (list-matches pattern text #:optional (flags 0))
  "Return a list of the matches of PATTERN in TEXT, which do not overlap."
  (reverse! (fold-matches pattern text '() cons flags)))

(define (with-destination port proc)
  (if port (proc port) (call-with-output-string proc)))

(define (item-text item match)
  (cond ((string? item) item)
        ((integer? item) (match:substring match item))
        ((eq? item 'pre) (match:prefix match))
        ((eq? item 'post) (match:suffix match))
        (else (error "bad substitution item" item))))

(define (regexp-substitute port match . items)
  "Write ITEMS to PORT, or return them as a string if PORT is #f.
An item is a string, a group number of MATCH, or pre or post for the text around it."
  (with-destination port
    (lambda (port) (for-each (lambda (item) (display (item-text item match) port)) items))))

(define (regexp-substitute/global port pattern text . items)
  "Like regexp-substitute on the first match of PATTERN in TEXT, except that post goes on
to the next match, and that an item may be a procedure of the match."
  (with-destination port
    (lambda (port)
      (let next ((matches (list-matches pattern text)) (start 0))
        (if (null? matches)
            (display (substring text start) port)
            (let ((match (car matches)))
              (for-each (lambda (item)
                          (if (eq? item 'post)
                              (next (cdr matches) (match:end match))
                              (display (cond ((eq? item 'pre)
                                              (substring text start (match:start match)))
                                             ((procedure? item) (item match))
                                             (else (item-text item match)))
                                       port)))
                        items)))))))
