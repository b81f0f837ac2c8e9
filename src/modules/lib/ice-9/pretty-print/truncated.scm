;;; Printing an object on one line, leaving out what does not fit.

(define-module (ice-9 pretty-print truncated)
  #:export (truncated-print))

;; What precedes the parenthesis when ARRAY is written.
(define (array-prefix array)
  (cond ((vector? array) "#")
        ((and (= (array-rank array) 1) (zero? (caar (array-shape array)))
              (not (eq? (array-type array) #t)))
         (string-append "#" (symbol->string (array-type array))))
        (else (let ((text (object->string array)))
                (substring text 0 (string-index text #\())))))

(define (abridge object width print ellipsis breadth-first?)
  (define dots (string-length ellipsis))
  (define (enclose prefix width least contents)
    (let ((room (- width (string-length prefix) 2)))
      (if (< room least) "#" (string-append prefix "(" (string-join (contents room)) ")"))))
  ;; (ITEM index width) gives the text of one of the COUNT elements.
  (define (sequence prefix count item width)
    (enclose prefix width dots
             (lambda (room)
               (let loop ((i 0) (room room))
                 (define gap (if (zero? i) 0 1))
                 (cond ((= i count) '())
                       ((and (= i (- count 1)) (> room gap)) (list (item i (- room gap))))
                       ((<= room (+ dots 1)) (list ellipsis))
                       (else
                        (let ((text (item i (if breadth-first?
                                                (max 1 (- (quotient room (- count i)) 1))
                                                (- room dots 1)))))
                          (cons text (loop (+ i 1) (- room 1 (string-length text)))))))))))
  (define (dotted x room)
    (cond ((not (pair? x)) (list "." (show x (- room 2))))
          ((<= room 4) (list "." "#"))
          (else (let ((text (show (car x) (if breadth-first?
                                              (quotient (- room 3) 2)
                                              (- room 4)))))
                  (cons text (dotted (cdr x) (- room 1 (string-length text))))))))
  (define (slice array prefix shape indices width)
    (if (null? shape)
        (show (apply array-ref array (reverse indices)) width)
        (sequence prefix (- (cadar shape) (caar shape) -1)
                  (lambda (i width)
                    (slice array "" (cdr shape) (cons (+ i (caar shape)) indices) width))
                  width)))
  (define (atom x width)
    (let ((text (object->string x print)))
      (define (cut opening closing)
        (and (string-prefix? opening text) (string-suffix? closing text)
             (let ((kept (- width dots (string-length closing))))
               (and (>= kept (string-length opening))
                    (string-append (substring text 0 kept) ellipsis closing)))))
      (if (<= (string-length text) width)
          text
          (or (cut "#<" ">") (cut "#*" "") (cut "\"" "\"") "#"))))
  (define (show x width)
    (cond ((list? x)
           (sequence "" (length x) (lambda (i width) (show (list-ref x i) width)) width))
          ((pair? x) (enclose "" width 3 (lambda (room) (dotted x room))))
          ((or (not (array? x)) (string? x) (bitvector? x)) (atom x width))
          ((zero? (array-rank x))
           (sequence (array-prefix x) 1 (lambda (i width) (show (array-ref x) width)) width))
          (else (slice x (array-prefix x) (array-shape x) '() width))))
  (show object width))

(define* (truncated-print object #:optional destination
                          #:key (port (or destination (current-output-port)))
                          (width 79) display? breadth-first?)
  "Print OBJECT in at most WIDTH columns, with # or an ellipsis for the parts left out.
BREADTH-FIRST? shares the width among elements instead of favouring the first."
  (unless (and (exact-integer? width) (> width 0)) (error "expected a positive width" width))
  (display (abridge object width (if display? display write)
                    (if (string-prefix-ci? "UTF" (or (port-encoding port) ""))
                        (string (integer->char #x2026))
                        "...")
                    breadth-first?)
           port))
