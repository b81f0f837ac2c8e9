;;; Text on which Guile 3.0.8 fails, crashes or says too little, and libscheme does not.

(use-modules (harness) (ice-9 binary-ports) (ice-9 iconv) (rnrs bytevectors))

(define (parse text) (call-with-input-string text read))

;; Datum labels.
(let ((datum (parse "(#0=(a) #0# #1=(b . #1#) #2=#(#2#))")))
  (check-true (eq? (car datum) (cadr datum)))
  (check-true (eq? (caddr datum) (cdr (caddr datum))))
  (check-true (eq? (cadddr datum) (vector-ref (cadddr datum) 0))))
(let ((array (parse "#0=#2((#0#))")))
  (check-true (eq? array (array-ref array 0 0))))
(check-error read-error (parse "#0#"))
(check-error read-error (parse "#0=#0#"))

;; Depth.
(check-error read-error (parse (make-string 2000000 #\()))
(read-disable 'positions)
(let ((text (string-append (make-string 200000 #\() (make-string 200000 #\)))))
  (check-true (string=? (object->string (parse text)) text)))
(read-enable 'positions)

(let ((symbol (string->symbol "a \\x")))
  (check (parse (object->string symbol)) => symbol))
(check (parse (object->string #\x301)) => #\x301)
(check (bytevector->string (string->bytevector "a日本" "ISO-2022-JP") "ISO-2022-JP") => "a日本")
(check (basename "a/b/") => "b")

;; Programs as people save them.
(define file (port-filename (mkstemp (in-vicinity (or (getenv "TMPDIR") "/tmp") "é é XXXXXX"))))

(define (run bytes)
  (call-with-output-file file (lambda (port) (put-bytevector port bytes)))
  (catch 'read-error
    (lambda () (primitive-load file))
    (lambda (key who message irritants . _)
      (substring (apply simple-format #f message irritants) (string-length file)))))

(for-each (lambda (bytes) (check (run bytes) => "é\nλ"))
          (list (string->utf8 "\ufeff\"é\r\nλ\"\r\n")
                (string->bytevector "\"é\nλ\"" "UTF-16")
                (string->bytevector "\ufeff\"é\r\nλ\"" "UTF-16LE")
                (string->utf8 ";; -*- coding: utf-8-unix -*-\n\"é\nλ\"")
                (string->utf8 "#!/usr/bin/env lscheme\n(list \"!#\")\n\"é\nλ\"")
                (string->utf8 "#!/usr/bin/env lscheme\n\"é\nλ\"")))
(check (source-property (parse "#!/usr/bin/env lscheme\n\n(a)") 'line) => 2)
(check (run (string->bytevector "; café\n1" "ISO-8859-1")) => 1)
(check-true (string-prefix? ":2:5: these bytes are not valid UTF-8"
                            (run (string->bytevector "\n\"café\"" "ISO-8859-1"))))
(check (run (string->utf8 "1\n (list (list)\n"))
       => ":3:1: unexpected end of input while searching for: ) (opened at line 2, column 2)")
(check (run (string->utf8 "(list \"a\nb"))
       => ":2:2: unexpected end of input while reading string (opened at line 1, column 7)")

(delete-file file)
(finish)
