;;; Guessing what the user meant.  Nothing here loads a module or runs before there is an error.

(internal
 ;; The names that code in the current module can use, as strings, with its own first.
 (define (visible-names)
   (apply append
          (map (lambda (module)
                 (hash-fold (lambda (name variable names)
                              (if (variable-bound? variable) (cons (symbol->string name) names) names))
                            '() (module-obarray module)))
               (cons (current-module) (module-uses (current-module))))))

 (define (path->module-name path)
   (map string->symbol (string-split path #\/)))

 ;; Whether the embedded module at PATH is meant for programs, and is not a part of another.
 (define (is-public-module? path)
   (or (string-suffix? "/gnu" path)
       (not (or (string-prefix? "libscheme/" path) (open-embedded-module (dirname path))))))

 (define (embedded-module-exports? path name)
   (let search ((options (read (open-embedded-module path))))
     (and (pair? options) (pair? (cdr options))
          (or (and (memq (car options) '(#:export #:export-syntax #:re-export #:replace
                                         #:re-export-and-replace))
                   (or-map (lambda (entry) (eq? (if (pair? entry) (cdr entry) entry) name))
                           (cadr options)))
              (search (cdr options))))))

 ;; The names of the program's own modules, at MODULE or under it, that export NAME.
 (define (loaded-modules-exporting name module)
   (let ((interface (module-public-interface module)))
     (hash-fold (lambda (key submodule found) (append (loaded-modules-exporting name submodule) found))
                (if (and interface (module-filename module)
                         (not (open-embedded-module (module-path (module-name module))))
                         (and=> (hashq-ref (module-obarray interface) name) variable-bound?))
                    (list (module-name module))
                    '())
                (module-submodules module))))

 (define (modules-exporting name)
   (let ((paths (filter (lambda (path)
                          (and (is-public-module? path) (embedded-module-exports? path name)))
                        (embedded-modules-containing (symbol->string name))))
         (is-srfi? (lambda (path) (string-prefix? "srfi/" path))))
     (append (loaded-modules-exporting name (resolve-module '() #f))
             (map path->module-name
                  (append (filter is-srfi? paths) (filter (negate is-srfi?) paths))))))

 ;; Return true if there is a module to name.
 (define (display-exporters name port)
   (let ((modules (modules-exporting name)))
     (unless (null? modules)
       (simple-format port "`~A' is exported by ~A.  Try (use-modules ~S).\n" name
                      (string-join (map object->string (list-head modules (min 3 (length modules)))) ", ")
                      (car modules)))
     (pair? modules)))

 ;; A macro that was not imported is taken for a procedure, and one of its operands fails first.
 (define (display-import-hint operators name port)
   (or-map (lambda (operator)
             (and (not (eq? operator name)) (not (defined? operator))
                  (display-exporters operator port)))
           operators))

 ;; The words around PLACE stand for the local variables, which compiled code does not name.
 (define (display-name-hints name place port)
   (define text (symbol->string name))
   (define (is-other-name? word) (not (or (string=? word text) (string->number word))))
   (display-exporters name port)
   (and=> (nearest-text text (append (if place (filter is-other-name? (words-before place)) '())
                                     (visible-names)))
          (lambda (near) (simple-format port "Did you mean `~A'?\n" near))))

 (define (display-module-hint name port)
   (and=> (nearest-text (module-path name) (filter is-public-module? (embedded-modules-containing "")))
          (lambda (path) (simple-format port "Did you mean ~S?\n" (path->module-name path)))))

 ;; What CHAR is and what to do about it, if it is one that word processors and web pages put in.
 (define (lookalike char)
   (case (char->integer char)
     ((#x201c #x201d #x201e #x201f) '("a curly quote" . "write a straight \" instead"))
     ((#x2018 #x2019 #x201a #x201b) '("a curly quote" . "write a straight ' instead"))
     ((#xa0 #x2007 #x202f) '("a no-break space" . "write a plain space instead"))
     ((#x2002 #x2003 #x2009 #x200a #x3000) '("a typographic space" . "write a plain space instead"))
     ((#xad #x200b #x2060 #xfeff) '("an invisible character" . "delete it"))
     ((#x2010 #x2011 #x2013 #x2014 #x2212) '("a typographic dash" . "write a plain - instead"))
     ((0) '("a zero byte" . "if the file is UTF-16, save it as UTF-8 or with a byte-order mark"))
     (else #f)))

 (define (display-lookalike char place port)
   (when place (simple-format port "~A: " (place->string place)))
   (simple-format port "U+~A is ~A, which Scheme reads as part of a name; ~A.\n"
                  (string-pad (string-upcase (number->string (char->integer char) 16)) 4 #\0)
                  (car (lookalike char)) (cdr (lookalike char))))

 ;; Point out the first lookalike in the code from the place START on, and return true if there is one.
 (define (display-next-lookalike start port)
   (let* ((char #f)
          (place (search-code start
                              (lambda (line from)
                                (let ((column (string-index line lookalike from)))
                                  (when column (set! char (string-ref line column)))
                                  column)))))
     (when place
       (display-lookalike char place port)
       (unless (= (cadr place) (cadr start)) (display-excerpt place port)))
     place))

 ;; The symbol that an error says is unbound, or #f.
 (define (unbound-name key arguments)
   (and (eq? key 'unbound-variable)
        (false-if-exception (let ((name (car (caddr arguments)))) (and (symbol? name) name)))))

 (define (usage-of procedure)
   (and=> (primitive-lambda-list procedure)
          (lambda (formals) (cons (procedure-name procedure) formals))))

 ;; PLACE is where the error is, or #f.
 (define (display-hints key arguments place port)
   (let* ((name (unbound-name key arguments))
          (text (if name (symbol->string name) ""))
          (odd (string-index text lookalike)))
     (false-if-exception
      (cond (odd (unless (and place (display-next-lookalike place port))
                   (display-lookalike (string-ref text odd) #f port)))
            (name (when place (display-import-hint (enclosing-operators place) name port))
                  (display-name-hints name place port))
            ((eq? key 'wrong-number-of-args)
             (and=> (usage-of (car (caddr arguments)))
                    (lambda (usage) (simple-format port "Usage: ~S\n" usage))))
            ((and (eq? key 'misc-error) (equal? (cadr arguments) "no code for module ~S"))
             (display-module-hint (car (caddr arguments)) port))))
     ;; One that is elsewhere can still be the cause, by joining two names in a definition.
     (when (and place (not odd)
                (memq key '(unbound-variable syntax-error read-error wrong-number-of-args)))
       (false-if-exception (display-next-lookalike (list (car place) 0 0) port))))))
