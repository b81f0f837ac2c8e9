[+ AutoGen5 template h txt +][+
(define total 0)
(define by-cost (make-hash-table))
(define (c-name text) (string-upcase! (string->c-name! text)))
(define (note-cost!)
  (let ((cost (string->number (get "cost"))))
    (set! total (+ total cost))
    (hash-set! by-cost cost (get "name"))
    cost))
+][+ CASE (suffix) +][+ == h +][+ (make-header-guard "generated") +]
enum opcode {[+ FOR op "," +]
  [+ (sprintf "%-16s = %2d" (c-name (get "name")) (for-index)) +][+ ENDFOR +]
};
static const char *docs[] = {[+ FOR op "," +]
  [+ (c-string (get "doc")) +][+ ENDFOR +]
};
#define MACHINE [+ (c-name (get "machine")) +]
#endif
[+ == txt +][+ FOR op +][+ (string-pad-right (get "name") 16 #\.) +] cost [+ (note-cost!) +][+
  IF (exist? "operand") +], [+ (count "operand") +] operands: [+ (join ", " (stack "operand")) +][+ ENDIF +][+
  IF (exist? "branches") +] (branches)[+ ENDIF +]
[+ ENDFOR +]total [+ (. total) +], mean [+ (number->string (/ total 4.)) +], dearest [+ (hash-ref by-cost (max 1 3 2)) +]
[+ (string-join (sort (stack "op.name") string<?) " < ") +]
[+ (out-push-new) +]diverted text[+ (string-reverse (out-pop #t)) +]
[+ (string-substitute "a-b-c" '("a" "-") '("x" "+")) +] [+ (shell "echo from the shell") +]
[+ (format #f "~a ~s" (version-compare > "1.10" "1.9") (string-tr "hello" "el" "ip")) +]
[+ ESAC +]
