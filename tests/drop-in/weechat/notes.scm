;;; A WeeChat script with a command, a signal, a modifier and options.  It logs to a file.

(use-modules (srfi srfi-1))

(weechat:register "notes" "libscheme" "1.0" "MIT" "Keeps notes" "on-unload" "")

(define log-port (open-output-file "notes.log" #:encoding "UTF-8"))
(define notes '())

(define (log! . items)
  (write items log-port)
  (newline log-port))

(define (on-note data buffer text)
  (when (string=? text "fail") (error "this note is refused"))
  (set! notes (cons text notes))
  (display "to the core buffer\n")
  (gc)
  (log! 'note data (string-length text) (weechat:hook_modifier_exec "shout" "" "quiet"))
  (weechat:hook_signal_send "noted" weechat:WEECHAT_HOOK_SIGNAL_INT (length notes)))

(define (on-signal data signal count)
  (log! 'signal signal count)
  weechat:WEECHAT_RC_OK)

(define (shout data modifier modifier-data text)
  (string-upcase text))

(define (on-unload)
  (log! 'unload (reverse notes) (weechat:config_get_plugin "colour"))
  (close-port log-port)
  weechat:WEECHAT_RC_OK)

(weechat:hook_command "note" "Keep a note" "TEXT" "" "" "on-note" "user data")
(weechat:hook_signal "noted" "on-signal" "")
(weechat:hook_modifier "shout" "shout" "")
(weechat:config_set_plugin "colour" "green")

(let ((items (weechat:list_new)))
  (for-each (lambda (item) (weechat:list_add items item weechat:WEECHAT_LIST_POS_SORT ""))
            '("pear" "apple" "fig"))
  (log! 'sorted (list-tabulate (weechat:list_size items)
                               (lambda (index) (weechat:list_string (weechat:list_get items index))))))
(log! 'expression (weechat:string_eval_expression "${x}-${y}" '() '(("x" "1") ("y" "2")) '()))
