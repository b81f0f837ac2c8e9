;;; VLists, Phil Bagwell's immutable lists with fast indexing, and the hash
;;; lists built on them.
;;;
;;; A vlist is an offset into a block of items, which continues in an older
;;; vlist.  Consing claims the next slot of the block if no other list has, and
;;; otherwise starts a new block.

(define-module (ice-9 vlist)
  #:use-module (libscheme arguments)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (vlist? vlist-null vlist-null? vlist-cons vlist-head vlist-tail
            block-growth-factor vlist-fold vlist-fold-right vlist-ref vlist-length
            vlist-reverse vlist-map vlist-for-each vlist-drop vlist-take vlist-filter
            vlist-delete vlist-unfold vlist-unfold-right vlist-append
            list->vlist vlist->list
            vhash? vhash-cons vhash-consq vhash-consv vhash-assoc vhash-assq vhash-assv
            vhash-delete vhash-delq vhash-delv vhash-fold vhash-fold-right
            vhash-fold* vhash-foldq* vhash-foldv* alist->vhash))

;; In a block of a vhash, BUCKETS has the newest slot for each hash value and
;; LINKS the previous slot in the same bucket.  Both are #f in a plain block.
(define-record-type <block>
  (make-block items used older older-length buckets links)
  block?
  (items block-items)
  (used block-used set-block-used!)
  (older block-older)
  (older-length block-older-length)
  (buckets block-buckets)
  (links block-links))

(define-record-type <vlist>
  (make-vlist block offset)
  vlist?
  (block vlist-block)
  (offset vlist-offset))

(set-record-type-printer!
 <vlist>
 (lambda (vlist port)
   (display (if (vhash? vlist)
                (simple-format #f "#<vhash ~A ~A pairs>"
                               (number->string (object-address vlist) 16) (vlist-length vlist))
                (simple-format #f "#<vlist ~S>" (vlist->list vlist)))
            port)))

(define block-growth-factor (make-fluid 2))

(define vlist-null (make-vlist (make-block (vector) 0 #f 0 #f #f) -1))

(define (vlist-null? vlist)
  "Return true if VLIST is empty."
  (< (vlist-offset vlist) 0))

(define (vlist-length vlist)
  "Return the number of items in VLIST."
  (+ (block-older-length (vlist-block vlist)) (vlist-offset vlist) 1))

(define (push item vlist hashed?)
  (let* ((block (vlist-block vlist))
         (offset (+ (vlist-offset vlist) 1))
         (capacity (vector-length (block-items block))))
    (if (and (< offset capacity) (= offset (block-used block))
             (eq? hashed? (vector? (block-buckets block))))
        (begin (vector-set! (block-items block) offset item)
               (set-block-used! block (+ offset 1))
               (make-vlist block offset))
        ;; Growing only from a full block keeps branches small.
        (let* ((size (if (= offset capacity)
                         (max 1 (* capacity (fluid-ref block-growth-factor)))
                         1))
               (items (make-vector size #f)))
          (vector-set! items 0 item)
          (make-vlist (make-block items 1 vlist (vlist-length vlist)
                                  (and hashed? (make-vector size #f))
                                  (and hashed? (make-vector size #f)))
                      0)))))

(define (vlist-cons item vlist)
  "Return a vlist of ITEM followed by the items of VLIST."
  (push item vlist #f))

(define (vlist-head vlist)
  "Return the first item of VLIST."
  (when (vlist-null? vlist) (out-of-range 'vlist-head vlist))
  (vector-ref (block-items (vlist-block vlist)) (vlist-offset vlist)))

(define (vlist-drop vlist count)
  "Return VLIST without its first COUNT items."
  (check-count 'vlist-drop count)
  (let loop ((rest vlist) (left count))
    (let ((offset (vlist-offset rest)))
      (cond ((= left 0) rest)
            ((< offset 0) (wrong-type 'vlist-drop vlist))
            ((<= left offset) (make-vlist (vlist-block rest) (- offset left)))
            (else (loop (block-older (vlist-block rest)) (- left offset 1)))))))

(define (vlist-tail vlist)
  "Return VLIST without its first item."
  (vlist-drop vlist 1))

(define (vlist-ref vlist index)
  "Return the item at INDEX in VLIST."
  (check-count 'vlist-ref index)
  (let loop ((rest vlist) (left index))
    (let ((offset (vlist-offset rest)))
      (cond ((< offset 0) (out-of-range 'vlist-ref index))
            ((<= left offset) (vector-ref (block-items (vlist-block rest)) (- offset left)))
            (else (loop (block-older (vlist-block rest)) (- left offset 1)))))))

(define (vlist-fold proc init vlist)
  "Combine the items from first to last by (PROC item result), starting from INIT."
  (if (vlist-null? vlist)
      init
      (let ((items (block-items (vlist-block vlist))))
        (let loop ((i (vlist-offset vlist)) (result init))
          (if (< i 0)
              (vlist-fold proc result (block-older (vlist-block vlist)))
              (loop (- i 1) (proc (vector-ref items i) result)))))))

(define (vlist-fold-right proc init vlist)
  "Combine the items from last to first by (PROC item result), starting from INIT."
  (if (vlist-null? vlist)
      init
      (let ((items (block-items (vlist-block vlist))))
        (do ((i 0 (+ i 1))
             (result (vlist-fold-right proc init (block-older (vlist-block vlist)))
                     (proc (vector-ref items i) result)))
            ((> i (vlist-offset vlist)) result)))))

(define (push-all reversed vlist)
  (if (null? reversed) vlist (push-all (cdr reversed) (vlist-cons (car reversed) vlist))))

(define (list->vlist lst)
  "Return a vlist of the elements of LST."
  (push-all (reverse lst) vlist-null))

(define (vlist->list vlist)
  "Return a list of the items of VLIST."
  (vlist-fold-right cons '() vlist))

(define (vlist-reverse vlist)
  "Return a vlist of the items of VLIST in the opposite order."
  (vlist-fold vlist-cons vlist-null vlist))

(define (vlist-map proc vlist)
  "Return a vlist of the results of PROC on the items of VLIST."
  (list->vlist (map-in-order proc (vlist->list vlist))))

(define (vlist-for-each proc vlist)
  "Call PROC on each item of VLIST in order."
  (vlist-fold (lambda (item unused) (proc item) unused) (if #f #f) vlist))

(define (vlist-take vlist count)
  "Return a vlist of the first COUNT items of VLIST."
  (check-count 'vlist-take count)
  (do ((i (- count 1) (- i 1)) (result vlist-null (vlist-cons (vlist-ref vlist i) result)))
      ((< i 0) result)))

(define (vlist-filter pred vlist)
  "Return a vlist of the items of VLIST that satisfy PRED."
  (list->vlist (filter pred (vlist->list vlist))))

(define* (vlist-delete x vlist #:optional (same? equal?))
  "Return VLIST without the items that are X, comparing by SAME?."
  (vlist-filter (lambda (item) (not (same? item x))) vlist))

(define* (vlist-unfold stop? item next seed #:optional (make-tail (const vlist-null)))
  "Return a vlist of (ITEM seed) for SEED, (NEXT SEED) and so on until STOP? holds.
MAKE-TAIL turns the final seed into the vlist that follows."
  (let loop ((seed seed) (items '()))
    (if (stop? seed)
        (push-all items (make-tail seed))
        (let ((x (item seed))) (loop (next seed) (cons x items))))))

(define* (vlist-unfold-right stop? item next seed #:optional (tail vlist-null))
  "Like vlist-unfold, but build the vlist from its end, in front of TAIL."
  (if (stop? seed)
      tail
      (let ((x (item seed)))
        (vlist-unfold-right stop? item next (next seed) (vlist-cons x tail)))))

(define (vlist-append . vlists)
  "Return a vlist of the items of each of VLISTS."
  (cond ((null? vlists) vlist-null)
        ((null? (cdr vlists)) (car vlists))
        (else (vlist-fold-right vlist-cons (apply vlist-append (cdr vlists)) (car vlists)))))

;;; Hash lists

;; A key is hashed once, below this prime, and then reduced for each block.
(define hash-bound 1073741789)

(define (vhash? object)
  "Return true if OBJECT is a vlist made by vhash-cons."
  (and (vlist? object) (vector? (block-buckets (vlist-block object)))))

(define* (vhash-cons key value vhash #:optional (hasher hash))
  "Return VHASH with an entry from KEY to VALUE in front, hashed by HASHER."
  (let* ((code (hasher key hash-bound))
         (result (push (cons key value) vhash #t))
         (block (vlist-block result))
         (buckets (block-buckets block))
         (bucket (modulo code (vector-length buckets))))
    (vector-set! (block-links block) (vlist-offset result) (vector-ref buckets bucket))
    (vector-set! buckets bucket (vlist-offset result))
    result))

(define (vhash-consq key value vhash)
  "Like vhash-cons, for keys compared by eq?."
  (vhash-cons key value vhash hashq))

(define (vhash-consv key value vhash)
  "Like vhash-cons, for keys compared by eqv?."
  (vhash-cons key value vhash hashv))

;; Fold PROC over the values for KEY or, if PROC is #f, return the first entry.
(define (search who proc init key vhash same? hasher)
  (let ((code (hasher key hash-bound)))
    (let next-block ((rest vhash) (result init))
      (if (vlist-null? rest)
          result
          (let* ((block (vlist-block rest))
                 (buckets (or (block-buckets block) (wrong-type who vhash))))
            (let next-slot ((slot (vector-ref buckets (modulo code (vector-length buckets))))
                            (result result))
              (if slot
                  (let ((entry (vector-ref (block-items block) slot))
                        (previous (vector-ref (block-links block) slot)))
                    (cond ((or (> slot (vlist-offset rest)) (not (same? key (car entry))))
                           (next-slot previous result))
                          (proc (next-slot previous (proc (cdr entry) result)))
                          (else entry)))
                  (next-block (block-older block) result))))))))

(define* (vhash-assoc key vhash #:optional (same? equal?) (hasher hash))
  "Return the first entry for KEY in VHASH as a pair, or #f."
  (search 'vhash-assoc #f #f key vhash same? hasher))

(define (vhash-assq key vhash)
  "Like vhash-assoc, for keys compared by eq?."
  (search 'vhash-assq #f #f key vhash eq? hashq))

(define (vhash-assv key vhash)
  "Like vhash-assoc, for keys compared by eqv?."
  (search 'vhash-assv #f #f key vhash eqv? hashv))

(define* (vhash-fold* proc init key vhash #:optional (same? equal?) (hasher hash))
  "Combine the values for KEY in VHASH, newest first, by (PROC value result)."
  (check-procedure 'vhash-fold* proc)
  (search 'vhash-fold* proc init key vhash same? hasher))

(define (vhash-foldq* proc init key vhash)
  "Like vhash-fold*, for keys compared by eq?."
  (vhash-fold* proc init key vhash eq? hashq))

(define (vhash-foldv* proc init key vhash)
  "Like vhash-fold*, for keys compared by eqv?."
  (vhash-fold* proc init key vhash eqv? hashv))

(define (vhash-fold proc init vhash)
  "Combine the entries from first to last by (PROC key value result)."
  (vlist-fold (lambda (entry result) (proc (car entry) (cdr entry) result)) init vhash))

(define (vhash-fold-right proc init vhash)
  "Combine the entries from last to first by (PROC key value result)."
  (vlist-fold-right (lambda (entry result) (proc (car entry) (cdr entry) result)) init vhash))

(define* (vhash-delete key vhash #:optional (same? equal?) (hasher hash))
  "Return VHASH without any entry for KEY."
  (if (vhash-assoc key vhash same? hasher)
      (vhash-fold-right (lambda (other value result)
                          (if (same? key other) result (vhash-cons other value result hasher)))
                        vlist-null vhash)
      vhash))

(define (vhash-delq key vhash)
  "Like vhash-delete, for keys compared by eq?."
  (vhash-delete key vhash eq? hashq))

(define (vhash-delv key vhash)
  "Like vhash-delete, for keys compared by eqv?."
  (vhash-delete key vhash eqv? hashv))

(define* (alist->vhash alist #:optional (hasher hash))
  "Return a vhash of the entries of ALIST, in the same order."
  (do ((rest (reverse alist) (cdr rest))
       (result vlist-null (vhash-cons (caar rest) (cdar rest) result hasher)))
      ((null? rest) result)))
