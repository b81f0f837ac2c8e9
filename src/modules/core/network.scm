;;; The constants of sockets, and the usual names for the look-ups in the network databases.

;; Families and styles.
(define AF_UNSPEC 0)
(define AF_UNIX 1)
(define AF_INET 2)
(define AF_INET6 10)
(define PF_UNSPEC 0)
(define PF_UNIX 1)
(define PF_INET 2)
(define PF_INET6 10)
(define SOCK_STREAM 1)
(define SOCK_DGRAM 2)
(define SOCK_RAW 3)
(define SOCK_RDM 4)
(define SOCK_SEQPACKET 5)
(define SOCK_CLOEXEC 524288)
(define SOCK_NONBLOCK 2048)

;; Host addresses.
(define INADDR_ANY 0)
(define INADDR_LOOPBACK 2130706433)
(define INADDR_BROADCAST 4294967295)
(define INADDR_NONE 4294967295)
(define IN6ADDR_ANY 0)
(define IN6ADDR_LOOPBACK 1)

;; Options and their levels.
(define SOL_SOCKET 1)
(define IPPROTO_IP 0)
(define IPPROTO_IPV6 41)
(define IPPROTO_TCP 6)
(define IPPROTO_UDP 17)
(define SO_DEBUG 1)
(define SO_REUSEADDR 2)
(define SO_TYPE 3)
(define SO_ERROR 4)
(define SO_DONTROUTE 5)
(define SO_BROADCAST 6)
(define SO_SNDBUF 7)
(define SO_RCVBUF 8)
(define SO_KEEPALIVE 9)
(define SO_OOBINLINE 10)
(define SO_NO_CHECK 11)
(define SO_PRIORITY 12)
(define SO_LINGER 13)
(define SO_REUSEPORT 15)
(define SO_RCVTIMEO 20)
(define SO_SNDTIMEO 21)
(define TCP_NODELAY 1)
(define TCP_CORK 3)
(define IP_MULTICAST_IF 32)
(define IP_MULTICAST_TTL 33)
(define IP_ADD_MEMBERSHIP 35)
(define IP_DROP_MEMBERSHIP 36)
(define IPV6_V6ONLY 26)

;; Flags for sending and receiving.
(define MSG_OOB 1)
(define MSG_PEEK 2)
(define MSG_DONTROUTE 4)
(define MSG_DONTWAIT 64)

;; Flags and errors of `getaddrinfo'.
(define AI_PASSIVE 1)
(define AI_CANONNAME 2)
(define AI_NUMERICHOST 4)
(define AI_V4MAPPED 8)
(define AI_ALL 16)
(define AI_ADDRCONFIG 32)
(define AI_NUMERICSERV 1024)
(define EAI_BADFLAGS -1)
(define EAI_NONAME -2)
(define EAI_AGAIN -3)
(define EAI_FAIL -4)
(define EAI_NODATA -5)
(define EAI_FAMILY -6)
(define EAI_SOCKTYPE -7)
(define EAI_SERVICE -8)
(define EAI_ADDRFAMILY -9)
(define EAI_MEMORY -10)
(define EAI_SYSTEM -11)
(define EAI_OVERFLOW -12)

(define (gethostbyname name)
  "Return the entry of the host called NAME."
  (gethost name))

(define (gethostbyaddr address)
  "Return the entry of the host with ADDRESS."
  (gethost address))

(define* (sethostent #:optional stayopen)
  "Go back to the first entry of the host database."
  (sethost stayopen))

(define (gethostent)
  "Return the next entry of the host database, or #f."
  (gethost))

(define (endhostent)
  "Close the host database."
  (sethost))

(define (getnetbyname name)
  "Return the entry of the network called NAME."
  (getnet name))

(define (getnetbyaddr number)
  "Return the entry of the network with NUMBER."
  (getnet number))

(define* (setnetent #:optional stayopen)
  "Go back to the first entry of the network database."
  (setnet stayopen))

(define (getnetent)
  "Return the next entry of the network database, or #f."
  (getnet))

(define (endnetent)
  "Close the network database."
  (setnet))

(define (getprotobyname name)
  "Return the entry of the protocol called NAME."
  (getproto name))

(define (getprotobynumber number)
  "Return the entry of the protocol with NUMBER."
  (getproto number))

(define* (setprotoent #:optional stayopen)
  "Go back to the first entry of the protocol database."
  (setproto stayopen))

(define (getprotoent)
  "Return the next entry of the protocol database, or #f."
  (getproto))

(define (endprotoent)
  "Close the protocol database."
  (setproto))

(define (getservbyname name protocol)
  "Return the entry of the service called NAME over PROTOCOL."
  (getserv name protocol))

(define (getservbyport port protocol)
  "Return the entry of the service with PORT over PROTOCOL."
  (getserv port protocol))

(define* (setservent #:optional stayopen)
  "Go back to the first entry of the service database."
  (setserv stayopen))

(define (getservent)
  "Return the next entry of the service database, or #f."
  (getserv))

(define (endservent)
  "Close the service database."
  (setserv))
