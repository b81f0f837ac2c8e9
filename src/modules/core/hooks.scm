;;; Running hooks.

;; C: scm_run_hook
(define (run-hook hook . arguments)
  "Call each procedure of HOOK on the ARGUMENTS, in order."
  (let loop ((procedures (%hook-procedures hook (length arguments))))
    (when (pair? procedures)
      (apply (car procedures) arguments)
      (loop (cdr procedures)))))
