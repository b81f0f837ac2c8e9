;;; Showing stacks.

(define-syntax-rule (debug-set! name value)
  "Give the debugging option NAME the value VALUE."
  (debug-enable 'name value))

(define %stacks (stacks-fluid))

(define (%start-stack id thunk)
  "Call THUNK as the start of a stack called ID: snapshots made inside it go no further out."
  (let ((tag (make-prompt-tag "start-stack")))
    (push-fluid (stacks-fluid) (cons id tag))
    (call-then-leave-extent
     (lambda ()
       (call-with-prompt tag thunk (lambda (continuation . results) (apply values results)))))))

(define-syntax-rule (start-stack id expression)
  "Evaluate EXPRESSION as the start of a stack called ID."
  (%start-stack id (lambda () expression)))

(internal
 ;; OBJECT as `write' shows it, in at most WIDTH characters.  Printing stops there, so a huge or
 ;; circular object costs no more than a small one.
 (define (abbreviate object width)
   (define pieces '())
   (define room width)
   (define (emit! text)
     (set! pieces (cons (substring text 0 (min (string-length text) (max 0 (+ room 1)))) pieces))
     (set! room (- room (string-length text))))
   (define (emit-tail! tail)
     (cond ((negative? room))
           ((null? tail) (emit! ")"))
           ((pair? tail) (emit! " ") (walk (car tail)) (emit-tail! (cdr tail)))
           (else (emit! " . ") (walk tail) (emit! ")"))))
   (define (walk object)
     (cond ((negative? room))
           ((pair? object) (emit! "(") (walk (car object)) (emit-tail! (cdr object)))
           ((vector? object)
            (emit! "#")
            (walk (vector->list (vector-copy object 0 (min width (vector-length object))))))
           (else (emit! (or (false-if-exception (object->string object)) "#<?>")))))
   (walk object)
   (let ((text (string-concatenate-reverse pieces)))
     (if (negative? room) (string-append (substring text 0 (max 0 (- width 3))) "...") text)))

 (define (frame-call frame)
   (cons (or (frame-procedure-name frame) '_) (frame-arguments frame)))

 ;; Each argument gets a share of the width, so that a large one does not hide the others.
 (define (call-text frame width)
   (let* ((call (frame-call frame))
          (whole (abbreviate call width)))
     (if (string-suffix? ")" whole)
         whole
         (let* ((call (list-head call (min (length call) width)))
                (name (object->string (car call)))
                (share (max 10 (- (quotient (- width (string-length name) 2)
                                            (max 1 (length (cdr call))))
                                  1)))
                (text (string-join (cons name (map (lambda (argument) (abbreviate argument share))
                                                   (cdr call))))))
           (if (> (+ (string-length text) 2) width)
               (string-append "(" (substring text 0 (max 0 (- width 5))) "...)")
               (string-append "(" text ")"))))))

 (define (frame-file frame)
   (let ((source (frame-source frame)))
     (cond ((not source) "unknown file")
           ((not (string? (cadr source))) "current input")
           ((eq? (debug-option 'show-file-name) 'base) (basename (cadr source)))
           (else (cadr source)))))

 (define (frame-position frame)
   (let ((source (frame-source frame)))
     (if source (simple-format #f "~A:~A" (+ 1 (caddr source)) (cdddr source)) "")))

 (define (pad-left text width)
   (string-pad text (max width (string-length text))))

 ;; FRAMES are innermost first, and are numbered from FIRST.
 (define (display-frames frames first port)
   (let ((numbered (map cons (iota (length frames) first) frames))
         (width (if (exact-integer? (debug-option 'width)) (debug-option 'width) 79)))
     (let show ((rest (if (debug-option 'backwards) numbered (reverse numbered))) (file #f))
       (unless (null? rest)
         (let ((frame (cdar rest)))
           (when (and (debug-option 'show-file-name) (not (equal? (frame-file frame) file)))
             (simple-format port "In ~A:\n" (frame-file frame)))
           (simple-format port "~A~A ~A\n" (pad-left (frame-position frame) 9)
                          (pad-left (number->string (caar rest)) 3)
                          (call-text frame (max 20 (- width 13))))
           (show (cdr rest) (frame-file frame)))))))

 (define (backtrace-depth)
   (if (exact-integer? (debug-option 'depth)) (debug-option 'depth) 20))

 ;; C: scm_display_backtrace
 (define* (display-backtrace/plain stack port #:optional first depth)
   "Show DEPTH frames of STACK on PORT, from the one at index FIRST outwards."
   (display-backtrace stack port first depth))

 ;; C: scm_backtrace
 (define (backtrace/plain)
   "Show the current stack on the current output port."
   (backtrace)))

;; C: scm_display_backtrace_with_highlights
(define* (display-backtrace stack port #:optional first depth highlights)
  "Show DEPTH frames of STACK on PORT, from the one at index FIRST outwards."
  (let* ((first (or first 0))
         (count (max 0 (min (or depth (backtrace-depth)) (- (stack-length stack) first)))))
    (display-frames (map (lambda (index) (stack-ref stack index)) (iota count first)) first port)))

;; C: scm_backtrace_with_highlights
(define* (backtrace #:optional highlights)
  "Show the current stack on the current output port."
  (let ((stack (make-stack #t backtrace)) (port (current-output-port)))
    (display "\nBacktrace:\n" port)
    (when stack (display-backtrace stack port))
    (newline port)))

;; C: scm_display_application
(define* (display-application frame #:optional (port (current-output-port)) indent)
  "Show the call that FRAME stands for on PORT."
  (display (call-text frame (max 20 (- 79 (or indent 0)))) port))

;; C: scm_display_error
(define (display-error frame port subr message args rest)
  "Show on PORT an error of the procedure SUBR, with a MESSAGE that formats ARGS.  FRAME, which may
be #f or a stack, says where it happened."
  (display-place (if (stack? frame) (stack-ref frame 0) frame) port)
  (when subr (simple-format port "In procedure ~A: " subr))
  (apply simple-format port message (or args '()))
  (newline port))

(internal
 (define (display-place frame port)
   (when (and (frame? frame) (frame-source frame))
     (simple-format port "~A:~A: " (frame-file frame) (frame-position frame)))))
