;;; What the user is told of an error that nothing has caught.

(internal
 ;; The frames of STACK that belong to the failing program, innermost first, and no more than MOST.
 ;; Those from the latest raise inwards are the handler's.
 (define (program-frames stack most)
   (define (is-one-of? frame names) (memq (frame-procedure-name frame) names))
   (define raisers '(raise-exception throw scm-error error r7rs-error make-stack))
   (define (is-ours? frame) (not (and=> (frame-place frame) is-own-place?)))
   (define (after-raise frame)
     (let search ((rest frame))
       (cond ((not rest) frame)
             ((is-one-of? rest '(raise-exception)) rest)
             (else (search (frame-previous rest))))))
   (let collect ((frame (and stack (after-raise (stack-ref stack 0)))) (frames '()) (most most))
     (cond ((zero? most) (reverse! frames))
           ;; The builtins that started the program or the thread are of no interest.
           ((not frame)
            (let trim ((frames frames))
              (if (or (null? frames) (frame-source (car frames)))
                  (reverse! frames)
                  (trim (cdr frames)))))
           ((and (null? frames) (is-one-of? frame raisers) (is-ours? frame))
            (collect (frame-previous frame) frames most))
           (else (collect (frame-previous frame) (cons frame frames) (- most 1))))))

 ;; Whether PLACE is in the user's own code, and not in a module that we supply.
 (define (is-own-place? place)
   (let ((file (car place)))
     (not (and (string? file)
               (or (string-prefix? "libscheme/" file)
                   (and (string-suffix? ".scm" file)
                        (open-embedded-module (string-drop-right file 4))))))))

 ;; The place in the user's code that a throw to KEY came from, or #f.  FRAMES are innermost first.
 (define (culprit-place frames key)
   (let ((places (filter is-own-place? (map frame-place (filter frame-source frames)))))
     (cond ((or (null? places) (memq key '(syntax-error read-error))) #f)
           ;; A procedure that refuses its arguments is not at fault, and its caller is.
           ((and (eq? key 'wrong-number-of-args) (pair? (cdr places)) (frame-source (car frames))
                 (frame-is-entering? (car frames)))
            (cadr places))
           (else (car places)))))

 ;; Stands for a large value in a message.
 (define <abbreviation>
   (make-record-type 'abbreviation '(text) (lambda (self port) (display (struct-ref self 0) port))))

 (define (cut-text text length)
   (if (> (string-length text) length) (string-append (substring text 0 length) "...") text))

 (define (shortened object)
   (define width 200)
   (cond ((string? object) (cut-text object 1000))
         ((or (pair? object) (array? object) (number? object))
          (let ((text (abbreviate object width)))
            (if (and (= (string-length text) width) (string-suffix? "..." text))
                (make-struct/simple <abbreviation> text)
                object)))
         (else object)))

 ;; Each value is cut on its own, so that a large one does not hide what follows it.
 (define (shortened-arguments key arguments)
   (cond ((or (hashq-ref exception-printers key) (not (list? arguments))) arguments)
         ((and (eq? key 'syntax-error) (= (length arguments) 5))
          (append (list-head arguments 3) (map shortened (cdddr arguments))))
         ((and (= (length arguments) 4) (string? (cadr arguments)) (list? (caddr arguments)))
          (list (car arguments) (cadr arguments) (map shortened (caddr arguments))
                (cadddr arguments)))
         (else (map shortened arguments))))

 (define (display-message key arguments port)
   (let* ((text (call-with-output-string
                 (lambda (port) (print-exception port #f key (shortened-arguments key arguments)))))
          (lines (lines-of (string-drop-right text 1))))
     (display (cut-text (string-join (map (lambda (line) (cut-text line 1200)) lines) "\n") 3000) port)
     (newline port)))

 ;; An unbound name has no position of its own, so it is looked for in the form that has one.
 (define (blamed-place form key arguments)
   (let* ((name (unbound-name key arguments))
          (place (and name (name-place (symbol->string name) form)))
          (operator (list (car form) (cadr form) (+ (caddr form) 1))))
     (if (and place (not (equal? place operator))) place form)))

 ;; The message with its place, the source line and any advice.  CULPRIT is a place or #f.
 (define (display-diagnosis culprit key arguments port)
   (let ((place (if culprit (blamed-place culprit key arguments) (thrown-place key arguments))))
     (when culprit (simple-format port "~A: " (place->string place)))
     (display-message key arguments port)
     (when place (display-excerpt place port))
     (display-hints key arguments place port)))

 ;; Say where a throw happened, what it means and how the program got there.  STACK may be #f.
 (define (describe-error port stack key arguments)
   (let* ((frames (program-frames stack (+ (backtrace-depth) 1)))
          (is-cut? (> (length frames) (backtrace-depth)))
          (culprit (culprit-place frames key)))
     (when (and culprit (> (length frames) 1) (debug-option 'backtrace))
       (display (if is-cut? "Backtrace (innermost frames):\n" "Backtrace:\n") port)
       (display-frames (if is-cut? (list-head frames (backtrace-depth)) frames) 0 port)
       (newline port))
     (display-diagnosis culprit key arguments port)))

 (define (error-message exception)
   (string-trim-right
    (call-with-output-string
     (lambda (port) (display-message (exception-kind exception) (exception-args exception) port)))))

 (define (error-description exception stack)
   (string-trim-right
    (call-with-output-string
     (lambda (port)
       (describe-error port stack (exception-kind exception) (exception-args exception))))))

 ;; In one piece, so that the reports of two threads do not mix.
 (define (report-error stack key arguments)
   (define frames (or stack (abandoned-stack key)))
   (false-if-exception (force-output (current-output-port)))
   (false-if-exception
    (let ((text (or (false-if-exception
                     (call-with-output-string
                      (lambda (port) (describe-error port frames key arguments))))
                    (simple-format #f "Throw to key `~A'.\n" key))))
      (display text (current-error-port))
      (force-output (current-error-port)))))

 (define (report-exception exception)
   (report-error (make-stack #t) (exception-kind exception) (exception-args exception))))
