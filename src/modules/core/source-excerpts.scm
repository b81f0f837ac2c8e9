;;; Finding and showing places in source files.  A place is a list of a file name, a line and a
;;; column.  Both count from zero, and tabs stop at every eighth column, as they do on ports.  Code
;;; that came from a string has its bytes in place of the name.

(internal
 (define (place->string place)
   (simple-format #f "~A:~A:~A"
                  (cond ((not (string? (car place))) "current input")
                        ((eq? (debug-option 'show-file-name) 'base) (basename (car place)))
                        (else (car place)))
                  (+ (cadr place) 1) (caddr place)))

 ;; The text of FILE, or #f.  Bytes that fit no character are replaced.
 (define (source-text file)
   (and (or (bytevector? file) (and (string? file) (eq? (and=> (stat file #f) stat:type) 'regular)))
        (false-if-exception
         (let ((port (if (string? file) (open-source-file file) (open-input-string (utf8->string file)))))
           (set-port-conversion-strategy! port 'substitute)
           (let collect ((lines '()))
             (let ((line (car (%read-line port))))
               (if (string? line) (collect (cons line lines)) (string-join (reverse! lines) "\n"))))))))

 (define (without-tabs line)
   (let ((tab (string-index line #\tab)))
     (if tab
         (without-tabs (string-replace line (make-string (- 8 (remainder tab 8)) #\space)
                                       tab (+ tab 1)))
         line)))

 (define (lines-of text)
   (string-split text #\newline))

 (define (display-excerpt place port)
   (define width 100)
   (let ((lines (and=> (source-text (car place)) lines-of)))
     (when (and lines (< -1 (cadr place) (length lines)))
       (let* ((line (string-map (lambda (char) (if (char<? char #\space) #\space char))
                                (without-tabs (list-ref lines (cadr place)))))
              (column (max 0 (min (caddr place) (string-length line))))
              (start (if (< column (- width 10)) 0 (- column (quotient width 2))))
              (end (min (string-length line) (+ start width)))
              (lead (if (zero? start) "" "..."))
              (margin (number->string (+ (cadr place) 1))))
         (simple-format port "  ~A | ~A~A~A\n  ~A | ~A^\n" margin lead
                        (string-trim-right (substring line start end))
                        (if (< end (string-length line)) "..." "")
                        (make-string (string-length margin) #\space)
                        (make-string (+ (string-length lead) (- column start)) #\space))))))

 ;; The first place from START on, outside comments and strings, at which SEARCH finds something.
 ;; It gets a line and the column to start from, and returns a column or #f.
 (define (search-code start search)
   (let ((lines (and=> (source-text (car start)) (lambda (text) (lines-of (code-outline text))))))
     (and lines (< (cadr start) (length lines))
          (let next ((lines (list-tail lines (cadr start))) (number (cadr start)) (from (caddr start)))
            (and (pair? lines)
                 (let* ((line (without-tabs (car lines)))
                        (column (search line (min from (string-length line)))))
                   (if column
                       (list (car start) number column)
                       (next (cdr lines) (+ number 1) 0))))))))

 ;; Where the string NAME is first written in the top-level form that contains the place START.
 (define (name-place name start)
   (define (is-boundary? line index)
     (or (not (< -1 index (string-length line)))
         (string-index " ()[]\"`,@" (string-ref line index))))
   (define is-first-line? #t)
   (define is-past-form? #f)
   (search-code
    start
    (lambda (line from)
      (when (and (not is-first-line?) (string-prefix? "(" line)) (set! is-past-form? #t))
      (set! is-first-line? #f)
      (let search ((from from))
        (let ((at (and (not is-past-form?) (string-contains line name from))))
          (cond ((not at) #f)
                ((and (is-boundary? line (- at 1)) (is-boundary? line (+ at (string-length name))))
                 at)
                (else (search (+ at 1)))))))))

 ;; The words of the top-level form that contains PLACE, up to that line, as strings.
 (define (words-before place)
   (let ((lines (lines-of (code-outline (or (source-text (car place)) ""))))
         (constituents (char-set-complement (string->char-set " \t()[]\"'`,@"))))
     (let collect ((lines (reverse (list-head lines (min (length lines) (+ (cadr place) 1))))))
       (if (null? lines)
           '()
           (append (string-tokenize (car lines) constituents)
                   (if (string-prefix? "(" (car lines)) '() (collect (cdr lines))))))))

 ;; The names that start the lists that are open at PLACE, outermost first.
 (define (enclosing-operators place)
   (define open '())
   (define number -1)
   (define (word-at line start)
     (substring line start (or (string-index line (string->char-set " ()[]\"") start)
                               (string-length line))))
   (search-code
    (list (car place) 0 0)
    (lambda (line from)
      (set! number (+ number 1))
      (let ((is-last? (= number (cadr place))))
        (do ((at 0 (+ at 1)))
            ((or (= at (string-length line)) (and is-last? (= at (caddr place)))) (and is-last? at))
          (case (string-ref line at)
            ((#\( #\[) (set! open (cons (cons line (+ at 1)) open)))
            ((#\) #\]) (when (pair? open) (set! open (cdr open)))))))))
   (map string->symbol
        (delete "" (map (lambda (start) (word-at (car start) (cdr start))) (reverse open)))))

 ;; The place that the reader or the expander blames for an error, or #f.  Any code can throw such an
 ;; error and name any file, so the arguments themselves are not believed.
 (define (thrown-place key arguments)
   (let ((position (assq-ref '((read-error . 1) (syntax-error . 2)) key)))
     (and position (false-if-exception (recorded-place (list-ref arguments position)))))))
