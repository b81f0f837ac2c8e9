;;; What the user is told of an error that nothing has caught.

(internal
 ;; The frames of STACK that belong to the failing program, innermost first, and no more than MOST.
 ;; Those from the latest raise inwards are the handler's.
 (define (program-frames stack most)
   (define (is-one-of? frame names) (memq (frame-procedure-name frame) names))
   (define raisers '(raise-exception throw scm-error error make-stack))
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
           ((and (null? frames) (not (frame-source frame)) (is-one-of? frame raisers))
            (collect (frame-previous frame) frames most))
           (else (collect (frame-previous frame) (cons frame frames) (- most 1))))))

 ;; The innermost of FRAMES that is in the user's own code, and not in a module that we supply.
 (define (innermost-own-frame frames)
   (define (is-ours? file)
     (and (string? file) (string-suffix? ".scm" file)
          (open-embedded-module (string-drop-right file 4))))
   (or-map (lambda (frame)
             (and (frame-source frame) (not (is-ours? (cadr (frame-source frame)))) frame))
           frames))

 (define (line-of-file file number)
   (and (string? file) (eq? (and=> (stat file #f) stat:type) 'regular)
        (let ((port (open-source-file file)))
          (let skip ((number number))
            (let ((line (car (%read-line port))))
              (cond ((and (string? line) (positive? number)) (skip (- number 1)))
                    (else (close-port port)
                          (and (string? line) (string-trim-right line)))))))))

 (define (display-source-line file line column port)
   (let ((text (false-if-exception (line-of-file file line))))
     (when (and text (< (string-length text) 200))
       (let ((margin (number->string (+ line 1))))
         (simple-format port "  ~A | ~A\n  ~A | ~A^\n" margin text
                        (make-string (string-length margin) #\space)
                        (make-string column #\space))))))

 ;; Whether one slip of the fingers turns the string A into B.
 (define (one-edit-apart? a b)
   (let* ((start (string-prefix-length a b))
          (end (min (string-suffix-length a b)
                    (- (min (string-length a) (string-length b)) start)))
          (a (substring a start (- (string-length a) end)))
          (b (substring b start (- (string-length b) end))))
     (case (max (string-length a) (string-length b))
       ((1) #t)
       ((2) (string=? a (string-reverse b)))
       (else #f))))

 (define (similar-name name)
   (let ((text (symbol->string name)))
     (define (search names)
       (or-map (lambda (other) (and (one-edit-apart? text (symbol->string other)) other)) names))
     (and (> (string-length text) 2)
          (or-map (lambda (module)
                    (search (module-map (lambda (name variable) name) module)))
                  (cons (current-module) (module-uses (current-module)))))))

 (define (display-hint key arguments port)
   (when (eq? key 'unbound-variable)
     (and=> (false-if-exception (similar-name (car (caddr arguments))))
            (lambda (name) (simple-format port "Did you mean `~A'?\n" name)))))

 (define (display-message key arguments port)
   (let ((text (call-with-output-string
                (lambda (port) (print-exception port #f key arguments)))))
     (display (if (> (string-length text) 2000) (string-append (substring text 0 2000) "...\n") text)
              port)))

 ;; Say where a throw happened, what it means and how the program got there.  STACK may be #f.
 (define (describe-error port stack key arguments)
   (let* ((frames (program-frames stack (+ (backtrace-depth) 1)))
          (is-cut? (> (length frames) (backtrace-depth)))
          (culprit (and (not (memq key '(syntax-error read-error)))
                        (innermost-own-frame frames))))
     (when (and culprit (pair? (cdr frames)) (debug-option 'backtrace))
       (display (if is-cut? "Backtrace (innermost frames):\n" "Backtrace:\n") port)
       (display-frames (if is-cut? (list-head frames (backtrace-depth)) frames) 0 port)
       (newline port))
     (display-place culprit port)
     (display-message key arguments port)
     (when culprit
       (let ((source (frame-source culprit)))
         (display-source-line (cadr source) (caddr source) (cdddr source) port)))
     (display-hint key arguments port)))

 ;; In one piece, so that the reports of two threads do not mix.
 (define (report-error stack key arguments)
   (false-if-exception (force-output (current-output-port)))
   (false-if-exception
    (let ((text (or (false-if-exception
                     (call-with-output-string
                      (lambda (port) (describe-error port stack key arguments))))
                    (simple-format #f "Throw to key `~A'.\n" key))))
      (display text (current-error-port))
      (force-output (current-error-port)))))

 (define (report-exception exception)
   (report-error (make-stack #t) (exception-kind exception) (exception-args exception))))
