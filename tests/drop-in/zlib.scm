;;; Round trips through guile-zlib, which reaches its C library by (system foreign).

(use-modules (zlib) (rnrs bytevectors) (ice-9 binary-ports))

(define (show . items) (write items) (newline))

(define data
  (string->utf8 (string-join (map (lambda (n) (number->string (* n n))) (iota 20000)))))

(let ((packed (compress data)))
  (show (bytevector-length data) (bytevector-length packed) (crc32 data) (adler32 data)
        (equal? (uncompress packed) data)))

(call-with-gzip-output-port (open-file "squares.gz" "w0")
  (lambda (port) (put-bytevector port data)))
(show (stat:size (stat "squares.gz"))
      (equal? (call-with-gzip-input-port (open-file "squares.gz" "r0") get-bytevector-all) data))

(call-with-values open-bytevector-output-port
  (lambda (sink contents)
    (let ((port (make-zlib-output-port sink #:close? #f)))
      (put-bytevector port data)
      (gc)
      (close-port port))
    (show (equal? (call-with-zlib-input-port (open-bytevector-input-port (contents)) get-bytevector-all)
                  data))))

(show (catch #t (lambda () (uncompress (string->utf8 "not compressed"))) (lambda (key . args) key)))
